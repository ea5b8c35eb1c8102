import { pb } from "../../binary/format.js";
import type { Format } from "../../core/format.js";
import type { Method, Service } from "../../core/service.js";
import type { Registry } from "../../modules/registry.js";
import { mediaType } from "../body.js";
import { Call, clientOf, type CallOptions } from "../client.js";
import { exchange, foreignError, joinUrl, type HttpClientOptions } from "../http-client.js";
import type { ClientOf } from "../types.js";
import { decode, encode, limitsOf, writesMapping } from "../values.js";
import { BINARY_TYPE, JSON_TYPE, carries, parseError, servicePath } from "./protocol.js";

/** A function for each unary method of a service. */
export type Client<S extends Service> = ClientOf<S, Method<"unary">, CallOptions>;

export interface ClientOptions extends HttpClientOptions {
  /** The path between the base URL and the service's name; it may be empty. Default: `/twirp`. */
  readonly prefix?: string | undefined;
  /** `pb` or `protoJson`. Default: `pb`. */
  readonly format?: Format | undefined;
  /** The types of `Any` values, and extensions, for JSON. Default: none. */
  readonly registry?: Registry | undefined;
}

/** Makes a Twirp client. A call rejects with an `RpcError`, or with a `GenError` for an input that cannot be written. */
export function createClient<S extends Service>(service: S, options: ClientOptions): Client<S> {
  const { format = pb, registry } = options;
  const binary = format.name === pb.name;
  if (!binary && !writesMapping(format, "protoJson", service))
    throw new TypeError(`Twirp carries pb or protoJson, not ${format.name}`);
  const type = binary ? BINARY_TYPE : JSON_TYPE;
  const encoding = { format, options: { ...limitsOf(options), registry, ignoreUnknown: true } };
  const path = servicePath(service.typeName, options.prefix);
  // Servers are loose with content types, so only a plainly foreign one is refused: text can pass for binary.
  const foreign = binary ? /^text\/|json$|xml$/ : /html/;
  const expects = ({ status, headers }: Response): boolean =>
    status === 200 ? !foreign.test(mediaType(headers)) : status >= 400 && mediaType(headers) !== "text/html";

  return clientOf<CallOptions>(service, carries, (method) => {
    const url = joinUrl(options.baseUrl, path + method.name);
    return async (input, callOptions = {}) => {
      // An input that no interceptor can mend is refused before the hook runs.
      const early = options.interceptors ? undefined : encode(method.input, input, encoding);
      return new Call(service.typeName, method.name, options, callOptions).one(method, input, async (attempt) => {
        const body = early ?? encode(method.input, attempt.input, encoding);
        attempt.headers.set("content-type", type);
        attempt.headers.set("accept", type);
        const answer = await exchange({ method: "POST", url, body, expects }, attempt, options);
        const { status } = answer.response;
        if (status !== 200) throw parseError(answer.body, status) ?? foreignError(answer);
        return decode("response", method.output, answer.body, encoding);
      });
    };
  }) as Client<S>;
}
