import { pb } from "../../binary/format.js";
import type { Format } from "../../core/format.js";
import type { AnyMethod, Service } from "../../core/service.js";
import type { Registry } from "../../modules/registry.js";
import { mediaType } from "../body.js";
import { Call, clientOf, type Attempt, type CallOptions, type CommonClientOptions } from "../client.js";
import { RpcError } from "../error.js";
import { excerpt, exchange, foreignError, joinUrl, type HttpClientOptions } from "../http-client.js";
import type { ClientOf } from "../types.js";
import { decode, encode, isEmpty, limitsOf, writesMapping, type Body, type Encoding } from "../values.js";
import { ERROR_PREFIX, JSON_TYPE, PB_TYPE, TEXT_TYPE, XML_TYPE } from "./media.js";
import { ModuleList } from "./messages.js";
import type { Pipe } from "./pipe.js";
import { carries, errorOf, type Reply } from "./reply.js";

/** A function for each function of a service. One that declares an error type resolves to a `Result`. */
export type Client<S extends Service> = ClientOf<S, AnyMethod<"unary">, CallOptions>;

interface OverHttp extends HttpClientOptions {
  /** `pb`, `piqiJson` or `xml`. Default: `pb`. */
  readonly format?: Format | undefined;
  /** The types of `piqi-any` values, for JSON and XML. Default: none. */
  readonly registry?: Registry | undefined;
}

interface OverPipe extends Pick<CommonClientOptions, "timeoutMs" | "hook" | "interceptors" | "maxDepth" | "maxMemory"> {
  readonly pipe: Pipe;
}

/** A `baseUrl`, which each function's name is added to, or a `pipe`. */
export type ClientOptions = OverHttp | OverPipe;

/** Makes a Piqi-RPC client. A call rejects with an `RpcError`, or with a `GenError` for an input that cannot be written. */
export function createClient<S extends Service>(service: S, options: ClientOptions): Client<S> {
  const { format = pb, registry } = options as Partial<OverHttp>;
  const type = typeOf(format, service);
  const encoding = { format, options: { ...limitsOf(options), registry } };
  return clientOf<CallOptions>(service, carries, (method) => async (input, callOptions = {}) => {
    const gen = (value: unknown): Body | undefined => method.input && encode(method.input, value, encoding);
    // An input that no interceptor can mend is refused before the hook runs.
    const body = options.interceptors ? undefined : gen(input);
    return new Call(service.typeName, method.name, options, callOptions).one(method, input, async (attempt) => {
      return resultOf(method, await send(method.name, body ?? gen(attempt.input), type, options, attempt), encoding);
    });
  }) as Client<S>;
}

/** Asks a server for the binary Piqi modules that define its service. The service's own comes last. */
export async function getSpecification(
  options: ClientOptions,
  callOptions: CallOptions = {},
): Promise<readonly Uint8Array[]> {
  return new Call("", "", options, callOptions).one(undefined, undefined, async (attempt) => {
    const reply = await send("", undefined, PB_TYPE, options, attempt);
    if (reply.case !== "ok") throw new RpcError("internal", "the server did not answer with its specification");
    return decode("response", ModuleList, reply.value, {
      format: pb,
      options: limitsOf(options),
    }) as readonly Uint8Array[];
  });
}

function typeOf(format: Format, service: Service): string {
  const { name } = format;
  if (name === pb.name) return PB_TYPE;
  if (name === "xml") return XML_TYPE;
  if (writesMapping(format, "piqiJson", service)) return JSON_TYPE;
  throw new TypeError(`Piqi-RPC carries pb, piqiJson or xml, not ${name}`);
}

/** A call with no function's name asks for the specification. */
async function send(
  name: string,
  body: Body | undefined,
  type: string,
  options: ClientOptions,
  attempt: Attempt,
): Promise<Reply> {
  if ("pipe" in options) return options.pipe.request(name, body as Uint8Array | undefined);
  attempt.headers.set("accept", type);
  if (body !== undefined) attempt.headers.set("content-type", type);
  function expects({ status, headers }: Response): boolean {
    if (mediaType(headers) === type && (status === 200 || status === 500)) return true;
    return status === 204 || (status >= 400 && mediaType(headers) === TEXT_TYPE);
  }
  const url = joinUrl(options.baseUrl, name && `/${name}`);
  const answer = await exchange({ method: name ? "POST" : "GET", url, body, expects }, attempt, options);
  const { status, headers } = answer.response;
  const typed = mediaType(headers) === type;
  // `piqi`'s server says "no content" also for an output of no bytes, such as an empty list.
  if (status === 204 && !typed) return { case: "okEmpty" };
  const failed = status === 500 || headers.get("x-piqi-rpc-http-status") === "500";
  if (typed) return { case: failed ? "error" : "ok", value: answer.body };
  const text = excerpt(answer.body).trim();
  if (text.startsWith(ERROR_PREFIX)) throw errorOf(status, text.slice(ERROR_PREFIX.length));
  throw status === 502 || text === "" ? foreignError(answer) : errorOf(status, text);
}

function resultOf({ output, error }: AnyMethod, reply: Reply, encoding: Encoding): unknown {
  if (reply.case === "error") {
    if (error === undefined)
      throw new RpcError("internal", "the server gave an error that the function does not declare");
    return { case: "error", value: decode("response", error, reply.value, encoding) };
  }
  if (reply.case === "okEmpty" && !isEmpty(output)) throw new RpcError("internal", "the server gave no output");
  // As with unknown fields, an output that a newer server has added is no error.
  const value = reply.case === "ok" ? decode("response", output, reply.value, encoding) : output?.default();
  if (error === undefined) return value;
  return output === undefined ? { case: "ok" } : { case: "ok", value };
}
