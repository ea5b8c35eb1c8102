import { toUtf8 } from "../../binary/utf8.js";
import { fromBase64 } from "../../formats/text/base64.js";
import { MAX_BODY_BYTES, bytesOf } from "../body.js";
import { RpcError, tooLarge } from "../error.js";
import { readRequest, responseOf, type HttpReply } from "../http-server.js";
import { conclude, encodeOutput, serve } from "../server.js";
import { decode, malformed } from "../values.js";
import { errorToJson, httpStatusOf } from "./connect-end.js";
import { gunzip } from "./gzip.js";
import { BARE, TRAILER_PREFIX } from "./protocol.js";
import {
  checkHeaders,
  codingOf,
  compressFrom,
  type Context,
  type HandlerOptions,
  type ServerCall,
} from "./server-call.js";
import { gzipAnswer } from "./server-gzip.js";

/** Answers a unary call in Connect. */
export async function answerBare(call: ServerCall): Promise<Response> {
  const { context, options, deadline } = call;
  const outcome = await serve(context, options, deadline, () => work(call)).catch((error: RpcError) => error);
  if (call.query) context.responseHeaders.append("vary", "Accept-Encoding");
  return bareResponse(context, options, outcome);
}

/** The response for a reply or an error, with the trailers among its headers. */
export function bareResponse(
  context: Context,
  options: HandlerOptions,
  outcome: HttpReply | RpcError,
  errorStatus?: number,
): Response {
  const { trailers, error } = conclude(context, options, outcome instanceof RpcError ? outcome : undefined);
  for (const [name, value] of trailers) context.responseHeaders.append(TRAILER_PREFIX + name, value);
  if (error === undefined) return responseOf(context, outcome as HttpReply);
  const body = JSON.stringify(errorToJson(error));
  return responseOf(context, { status: errorStatus ?? httpStatusOf(error), type: `${BARE.type}json`, body });
}

async function work(call: ServerCall): Promise<HttpReply> {
  const { route, encoding, context, options, query } = call;
  checkHeaders(call);
  const limit = options.maxBodyBytes ?? MAX_BODY_BYTES;
  let message = query ? messageOf(query, limit) : await readRequest(context.request, options);
  if (codingOf(call) === "gzip") message = await gunzip("request", message, limit);
  const output = await route.invoke(decode("request", route.method.input, message, encoding), context);
  const body = encodeOutput(route.method.output, output, encoding);
  const type = BARE.type + call.codec;
  if (body.length < compressFrom(call)) return { status: 200, type, body };
  return { status: 200, type, body: await gzipAnswer(bytesOf(body)), gzip: true };
}

/** The message of a GET. */
function messageOf(query: NonNullable<ServerCall["query"]>, limit: number): Uint8Array {
  const text = query.get("message") ?? "";
  const base64 = query.get("base64") === "1";
  // The query's parser has replaced what is not UTF-8, and cannot say whether it did.
  if (!base64 && text.includes("\uFFFD")) throw malformed("request", "a message with such bytes must be in base64");
  const message = base64 ? fromBase64(text) : toUtf8(text);
  if (message === undefined) throw malformed("request", "its message is not base64");
  if (message.length > limit) throw tooLarge(limit);
  return message;
}
