import { toUtf8 } from "../../binary/utf8.js";
import { MAX_BODY_BYTES, bytesOf } from "../body.js";
import type { RpcError } from "../error.js";
import { requestReader, responseOf } from "../http-server.js";
import { conclude, encodeOutput, serve } from "../server.js";
import { only, streamsInput, streamsOutput, type Stream } from "../streams.js";
import { decode } from "../values.js";
import { genEndStream } from "./connect-end.js";
import { COMPRESSED, envelopeReader, type Envelope } from "./envelope.js";
import { MESSAGE_TRAILER, STATUS_TRAILER, genTrailers } from "./grpc-web-end.js";
import { GRPC_WEB } from "./protocol.js";
import { ResponseBuffer } from "./response-buffer.js";
import { checkHeaders, codingOf, compressFrom, type ServerCall } from "./server-call.js";
import { gzipAnswer } from "./server-gzip.js";

/** Answers a call in gRPC-Web, or one with a stream in Connect. The response starts with its first message. */
export async function answerInEnvelopes(call: ServerCall): Promise<Response> {
  const { route, framing, encoding, context, options, deadline } = call;
  const { method } = route;
  const threshold = compressFrom(call);
  const buffer = new ResponseBuffer(deadline);

  function envelopeOf(output: unknown): Envelope | Promise<Envelope> {
    const data = bytesOf(encodeOutput(method.output, output, encoding));
    return data.length < threshold ? { flags: 0, data } : compressed(data);
  }

  /** A single output is held back until the hook has had its say. */
  async function work(): Promise<Envelope[]> {
    checkHeaders(call);
    const inputs = inputsOf(call);
    const result = await route.invoke(streamsInput(method) ? inputs : await only("request", inputs), context);
    if (!streamsOutput(method)) return [await envelopeOf(result)];
    for await (const output of result as Stream) {
      const envelope = envelopeOf(output);
      const room = buffer.write("flags" in envelope ? envelope : await envelope);
      if (room) await room;
    }
    return [];
  }

  function end(last: readonly Envelope[], failure?: RpcError): void {
    const { trailers, error } = conclude(context, options, failure);
    const data = toUtf8((framing === GRPC_WEB ? genTrailers : genEndStream)(trailers, error));
    buffer.end([...(error ? [] : last), { flags: framing.endFlag, data }]);
  }
  serve(context, options, deadline, work).then(end, (failure: RpcError) => end([], failure));

  const body = await buffer.open();
  const headers = context.responseHeaders;
  for (const name of [framing.encoding, STATUS_TRAILER, MESSAGE_TRAILER]) headers.delete(name);
  if (threshold < Infinity) headers.set(framing.encoding, "gzip");
  // Middleware that compresses would hold messages back until it has enough of them.
  if (streamsOutput(method) && !headers.has("cache-control")) headers.set("cache-control", "no-transform");
  return responseOf(context, { status: 200, type: framing.type + call.codec, body });
}

async function compressed(data: Uint8Array): Promise<Envelope> {
  return { flags: COMPRESSED, data: await gzipAnswer(data) };
}

async function* inputsOf(call: ServerCall): AsyncGenerator {
  const { route, encoding, context, options, deadline } = call;
  const limit = options.maxBodyBytes ?? MAX_BODY_BYTES;
  // A stream's messages are handed over as they come, also if the length of all of them is known.
  const read = requestReader(context.request, streamsInput(route.method) ? -1 : limit);
  const rules = { side: "request", limit, gzip: codingOf(call) === "gzip", endFlag: 0 } as const;
  const next = envelopeReader(() => deadline.race(read), rules);
  for (let envelope; (envelope = await next());) {
    deadline.check();
    yield decode("request", route.method.input, envelope.data, encoding);
  }
  // An upload cut short must not pass for whole.
  deadline.check();
}
