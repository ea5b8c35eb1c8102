import { pb } from "../../binary/format.js";
import { show } from "../../core/errors.js";
import type { AnyMethod, Service } from "../../core/service.js";
import { piqiJson } from "../../formats/json/piqi-json.js";
import type { PiqiOptions } from "../../formats/text/options.js";
import { xml } from "../../formats/xml/format.js";
import { mediaType } from "../body.js";
import { RpcError } from "../error.js";
import {
  pathOf,
  readRequest,
  respond,
  type Handler,
  type HttpContext,
  type HttpReply,
  type HttpServerOptions,
} from "../http-server.js";
import { normalPrefix } from "../prefix.js";
import type { ImplementationOf } from "../types.js";
import { limitsOf, type Encoding } from "../values.js";
import { dispatch, router } from "./dispatch.js";
import { ERROR_PREFIX, JSON_TYPE, PB_TYPE, TEXT_TYPE, XML_TYPE, negotiate } from "./media.js";
import { statusOf } from "./reply.js";
import { genSpecification } from "./specification.js";

/** A function for each function of a service. One that declares an error type gives a `Result`. */
export type Implementation<S extends Service> = ImplementationOf<S, AnyMethod<"unary">, HttpContext>;

export interface HandlerOptions extends HttpServerOptions {
  /** The path before the function's name. Default: any path, so that the handler can be mounted anywhere. */
  readonly prefix?: string | undefined;
  /** Options for JSON and XML. `ignoreUnknown: false` refuses unknown fields. Default: pretty, and not strict. */
  readonly text?: PiqiOptions | undefined;
}

const CALL_TYPES = [JSON_TYPE, XML_TYPE, PB_TYPE];
const SPECIFICATION_TYPES = [TEXT_TYPE, JSON_TYPE, XML_TYPE, PB_TYPE];

/** Makes a Piqi-RPC server for one service, as a function from a request to its response. It never rejects. */
export function createHandler<S extends Service>(
  service: S,
  implementation: NoInfer<Implementation<S>>,
  options: HandlerOptions = {},
): Handler {
  const find = router(service, implementation, options);
  const prefix = options.prefix === undefined ? undefined : `${normalPrefix(options.prefix)}/`;
  const text = { pretty: true, ...options.text, ...limitsOf(options, options.text) };
  const encodings = new Map<string, Encoding>([
    [PB_TYPE, { format: pb, options: limitsOf(options) }],
    [JSON_TYPE, { format: piqiJson, options: text }],
    [XML_TYPE, { format: xml, options: text }],
  ]);
  const specifications = new Map<string, HttpReply>();

  function specification(type: string): HttpReply {
    let reply = specifications.get(type);
    if (reply === undefined) {
      const body = genSpecification(service, type);
      specifications.set(type, (reply = { status: 200, type, body }));
    }
    return reply;
  }

  async function work(context: HttpContext, path: string): Promise<HttpReply> {
    const { request, headers, responseHeaders } = context;
    if (prefix !== undefined && !`${path}/`.startsWith(prefix)) throw refusal(404, `no service at ${show(path)}`);
    responseHeaders.append("vary", "Accept");
    if (request.method === "GET") return specification(accepted(headers, SPECIFICATION_TYPES));
    if (request.method !== "POST") {
      responseHeaders.set("allow", "POST, GET");
      throw refusal(405, `the HTTP method must be POST or GET, not ${request.method}`);
    }
    const name = prefix === undefined ? context.method : path.slice(prefix.length);
    if (name.includes("/")) throw refusal(400, `not a function's name: ${show(name)}`);
    const route = find(name);
    const inputType = mediaType(headers);
    const encoding = encodings.get(inputType);
    if (encoding === undefined && inputType !== "") throw unsupported(inputType);
    const type = accepted(headers, CALL_TYPES);

    const body = await readRequest(request, options);
    if (encoding === undefined && body.length > 0) throw unsupported(inputType);
    const input = encoding && (body.length > 0 || inputType === PB_TYPE) ? { body, encoding } : undefined;
    const reply = await dispatch(route, input, encodings.get(type)!, context);
    if (reply.case === "okEmpty") return { status: 204 };
    let status = reply.case === "ok" ? 200 : 500;
    // For callers that cannot read the body of an error.
    if (status === 500 && headers.get("x-piqi-rpc-return-http-status-via-header") === "true") {
      responseHeaders.set("x-piqi-rpc-http-status", "500");
      status = 200;
    }
    return { status, type, body: reply.value };
  }

  function handle(request: Request): Promise<Response> {
    // `piqi`'s client keeps a slash that its user put after the name.
    const path = pathOf(request).replace(/\/$/, "");
    const name = request.method === "POST" ? path.slice(path.lastIndexOf("/") + 1) : "";
    return respond(service, name, request, options, (context) => work(context, path), genError);
  }
  return Object.assign(handle, { path: prefix ?? "/" });
}

function refusal(status: number, message: string): RpcError {
  return new RpcError("bad_route", message, { status });
}

function unsupported(type: string): RpcError {
  return refusal(415, `the Content-Type must be one of ${CALL_TYPES.join(", ")}, not ${show(type)}`);
}

function accepted(headers: Headers, offered: readonly string[]): string {
  const type = negotiate(headers.get("accept"), offered);
  if (type === undefined) throw refusal(406, `the Accept header must allow one of ${offered.join(", ")}`);
  return type;
}

function genError(error: RpcError): HttpReply {
  return { status: statusOf(error), type: TEXT_TYPE, body: `${ERROR_PREFIX}${error.message}\n` };
}
