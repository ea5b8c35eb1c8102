import { pb } from "../../binary/format.js";
import type { Format } from "../../core/format.js";
import type { Method, Service } from "../../core/service.js";
import type { Registry } from "../../modules/registry.js";
import { MAX_BODY_BYTES } from "../body.js";
import { Call, clientOf, type CallOptionsWithTrailers } from "../client.js";
import { joinUrl, type HttpClientOptions } from "../http-client.js";
import { only, streamsOutput } from "../streams.js";
import type { ClientOf } from "../types.js";
import { limitsOf, writesMapping } from "../values.js";
import { callBare } from "./call-bare.js";
import { callInEnvelopes } from "./call-envelopes.js";
import type { Endpoint } from "./endpoint.js";
import { hasGzip } from "./gzip.js";
import { BARE, allowsGet, carries, framingOf, type Protocol } from "./protocol.js";

/** A function for each method of a service. */
export type Client<S extends Service> = ClientOf<S, Method, CallOptionsWithTrailers>;

export interface ClientOptions extends HttpClientOptions {
  /** Default: `"connect"`. */
  readonly protocol?: Protocol | undefined;
  /** `pb` or `protoJson`. Default: `pb`. */
  readonly format?: Format | undefined;
  /** The types of `Any` values, and extensions, for JSON. Default: none. */
  readonly registry?: Registry | undefined;
  /** Whether Connect calls a method that is marked `NO_SIDE_EFFECTS` by GET. Default: `true`. */
  readonly useHttpGet?: boolean | undefined;
  /** A message of at least this size is sent in gzip. Default: none is, since not every server reads it. */
  readonly compressMinBytes?: number | undefined;
}

/** Makes a Connect or gRPC-Web client. A call that returns a stream starts when that is first read. */
export function createClient<S extends Service>(service: S, options: ClientOptions): Client<S> {
  const { protocol = "connect", format = pb, registry, useHttpGet = true, compressMinBytes = Infinity } = options;
  if (protocol !== "connect" && protocol !== "grpc-web") {
    throw new TypeError(`the protocol must be "connect" or "grpc-web", not ${protocol}`);
  }
  const binary = format.name === pb.name;
  if (!binary && !writesMapping(format, "protoJson", service)) {
    throw new TypeError(`${protocol} carries pb or protoJson, not ${format.name}`);
  }

  return clientOf<CallOptionsWithTrailers>(service, carries, (method) => {
    const endpoint: Endpoint = {
      method,
      url: joinUrl(options.baseUrl, `/${service.typeName}/${method.name}`),
      framing: framingOf(protocol, method),
      codec: binary ? "proto" : "json",
      encoding: { format, options: { ...limitsOf(options), registry, ignoreUnknown: true } },
      limit: options.maxBodyBytes ?? MAX_BODY_BYTES,
      compressMinBytes: hasGzip() ? compressMinBytes : Infinity,
      byGet: useHttpGet && allowsGet(method),
      options,
    };
    const begin = (callOptions: CallOptionsWithTrailers = {}): Call =>
      new Call(service.typeName, method.name, options, callOptions);
    if (streamsOutput(method)) {
      return async function* (input, callOptions) {
        yield* begin(callOptions).many(method, input, (attempt) => callInEnvelopes(endpoint, attempt));
      };
    }
    return async (input, callOptions) =>
      begin(callOptions).one(method, input, (attempt) =>
        endpoint.framing === BARE ? callBare(endpoint, attempt) : only("response", callInEnvelopes(endpoint, attempt)),
      );
  }) as Client<S>;
}
