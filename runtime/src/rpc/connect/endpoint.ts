// What a client's calls share, whether their messages are bare or in envelopes.

import type { AnyMethod } from "../../core/service.js";
import { mediaType, readUpTo, textOf } from "../body.js";
import type { Attempt } from "../client.js";
import type { ErrorCode, RpcError } from "../error.js";
import { EXCERPT, unexpectedAnswer, type HttpClientOptions } from "../http-client.js";
import { entriesOf, metaOf } from "../metadata.js";
import type { Encoding } from "../values.js";
import { errorFromJson } from "./connect-end.js";
import { MIN_END_LIMIT } from "./envelope.js";
import { gunzip } from "./gzip.js";
import { BARE, GRPC_WEB, TRAILER_PREFIX, VERSION_HEADER, codecOf, type Framing } from "./protocol.js";
import { genTimeout } from "./timeout.js";

/** One method of one client. */
export interface Endpoint {
  readonly method: AnyMethod;
  readonly url: string;
  readonly framing: Framing;
  readonly codec: "proto" | "json";
  readonly encoding: Encoding;
  /** The largest message of a response. */
  readonly limit: number;
  readonly compressMinBytes: number;
  readonly byGet: boolean;
  readonly options: HttpClientOptions;
}

/** What a status means when no error comes with it. The two protocols have the same table. */
const INFERRED_CODES: Readonly<Record<number, ErrorCode>> = {
  400: "internal",
  401: "unauthenticated",
  403: "permission_denied",
  404: "unimplemented",
  429: "unavailable",
  502: "unavailable",
  503: "unavailable",
  504: "unavailable",
};

/** Headers that HTTP and its servers add, and that say nothing of an error. */
const TRANSPORT_HEADER =
  /^(?:(?:x-)?content-|access-control-|(?:connection|keep-alive|server|vary|(?:grpc-)?accept-encoding|(?:grpc|transfer)-encoding)$)/;

/** Sets the protocol's own headers. A GET has as few as it can, so that a browser sends no preflight. */
export function setHeaders(
  { framing, codec }: Endpoint,
  { headers, deadline }: Attempt,
  post: boolean,
  gzip: boolean,
): void {
  function put(name: string, value: string | false): void {
    if (value) headers.set(name, value);
    // Headers that a handler passes on whole hold those of the call that it got.
    else headers.delete(name);
  }
  put("content-length", false);
  put("content-type", post && framing.type + codec);
  put(framing === GRPC_WEB ? "x-grpc-web" : VERSION_HEADER, post && "1");
  put(framing.encoding, gzip && "gzip");
  put(framing.timeout, deadline.due < Infinity && genTimeout(framing, deadline.due));
}

/** Parts a response's headers from the trailers that go among them. */
export function splitHeaders(response: Response): [headers: Headers, trailers: Headers] {
  const [headers, trailers] = [new Headers(), new Headers()];
  response.headers.forEach((value, name) => {
    const trailer = name.startsWith(TRAILER_PREFIX) && name.slice(TRAILER_PREFIX.length);
    (trailer ? trailers : headers).append(trailer || name, value);
  });
  return [headers, trailers];
}

/** The headers of a response that has no place for trailers after it. Other servers put an error's `meta` there. */
export function headersAsTrailers(...all: Headers[]): Headers {
  return new Headers(all.flatMap(entriesOf).filter(([name]) => !TRANSPORT_HEADER.test(name)) as [string, string][]);
}

/** A body as the server wrote it. A platform's `fetch` has expanded it; one that calls a handler directly has not. */
export function expanded(body: Uint8Array, limit: number): Uint8Array | Promise<Uint8Array> {
  // Neither Protobuf nor JSON can start with the first byte of gzip.
  return body[0] === 0x1f && body[1] === 0x8b ? gunzip("response", body, limit) : body;
}

/** The error for a response that holds no messages for this call, or `undefined` if it does. */
export async function refusalOf(
  { framing, codec, limit }: Endpoint,
  response: Response,
): Promise<RpcError | undefined> {
  const { status } = response;
  const type = mediaType(response.headers);
  const found = codecOf(framing, type);
  if (status === 200 && found === codec) return undefined;
  const code = status === 200 && found !== undefined ? "internal" : (INFERRED_CODES[status] ?? "unknown");
  const isJson = status !== 200 && codecOf(BARE, type) === "json";
  const most = isJson ? Math.max(limit, MIN_END_LIMIT) : EXCERPT;
  // The status stands, whatever becomes of the body.
  let body: Uint8Array = new Uint8Array(0);
  try {
    body = await readUpTo(response, most);
    const json = isJson && (JSON.parse(textOf(await expanded(body, most))) as Record<string, unknown>);
    if (json && (json.code || json.message)) {
      return errorFromJson(json, code, { meta: metaOf(headersAsTrailers(...splitHeaders(response))), status });
    }
  } catch {
    // It is no error of Connect's.
  }
  return unexpectedAnswer({ response, body }, code);
}
