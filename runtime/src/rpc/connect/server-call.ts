// What a handler's answers share, whether their messages are bare or in envelopes.

import { show } from "../../core/errors.js";
import { printableLine } from "../../core/printable.js";
import type { protoJson } from "../../formats/json/proto-json.js";
import type { Deadline } from "../deadline.js";
import { RpcError } from "../error.js";
import type { HttpContext } from "../http-server.js";
import type { LimitedServerOptions, Route } from "../server.js";
import type { Encoding } from "../values.js";
import { hasGzip } from "./gzip.js";
import { BARE, GRPC_WEB, VERSION_HEADER, type Framing, type Protocol } from "./protocol.js";
import { parseTimeout } from "./timeout.js";

/** The second argument of an implementation's methods. `responseHeaders` leave with the first message. */
export interface Context extends HttpContext {
  readonly protocol: Protocol;
  /** Sent when the call ends. */
  readonly responseTrailers: Headers;
  /** When the call's time is up, by the caller's timeout or the handler's. */
  readonly deadline: Date | undefined;
}

export interface HandlerOptions extends LimitedServerOptions<Context> {
  /** The path before the service's name. Default: none. */
  readonly prefix?: string | undefined;
  /** Options for `protoJson`, such as its `registry`. Default: unknown fields are ignored, and nothing else is set. */
  readonly json?: Parameters<typeof protoJson.gen>[2];
  /**
   * A message of at least this size is sent in gzip, if the caller takes that. Default: 1024, but Connect's unary
   * answers are left to the server around the handler.
   */
  readonly compressMinBytes?: number | undefined;
}

/** A request that names a method and a codec. */
export interface ServerCall {
  readonly route: Route;
  readonly framing: Framing;
  readonly codec: string;
  readonly encoding: Encoding;
  readonly context: Context;
  readonly deadline: Deadline;
  readonly options: HandlerOptions;
  /** That of a GET. */
  readonly query: URL["searchParams"] | undefined;
}

/** How the request's messages may be compressed. */
export function codingOf({ framing, context, query }: ServerCall): string {
  return (
    (query ? query.get("compression") : context.request.headers.get(framing.encoding))?.toLowerCase() || "identity"
  );
}

/** Throws for a header of the protocol's that cannot be obeyed. */
export function checkHeaders(call: ServerCall): void {
  const { framing, context, query } = call;
  const { headers } = context.request;
  function refuse(name: string, expected: string, found: string | null): never {
    throw new RpcError("invalid_argument", `${name} must be ${expected}, not ${printableLine(show(found))}`);
  }
  const [name, expected, version] = query
    ? ["connect", "v1", query.get("connect")]
    : [VERSION_HEADER, "1", headers.get(VERSION_HEADER)];
  if (framing !== GRPC_WEB && version !== null && version !== expected) refuse(name, expected, version);
  if (isNaN(parseTimeout(framing, headers))) {
    const form = framing === GRPC_WEB ? "up to 8 digits and a unit" : "up to 10 digits";
    refuse(framing.timeout, form, headers.get(framing.timeout));
  }
  const coding = codingOf(call);
  if (coding === "identity" || (coding === "gzip" && hasGzip())) return;
  const supported = hasGzip() ? "gzip, identity" : "identity";
  context.responseHeaders.set(framing.acceptEncoding, supported);
  throw new RpcError("unimplemented", `unknown compression ${printableLine(show(coding))}; supported: ${supported}`);
}

/** The size from which a message of the answer is sent in gzip. */
export function compressFrom(call: ServerCall): number {
  // A bare message needs HTTP's own `Content-Encoding`, which Next.js takes off a response while it keeps the body.
  const { compressMinBytes = call.framing === BARE ? Infinity : 1024 } = call.options;
  if (compressMinBytes === Infinity) return Infinity;
  // A caller that does not say what it takes, takes what it sent.
  const accepted = call.context.request.headers.get(call.framing.acceptEncoding) ?? codingOf(call);
  const takesGzip = accepted.split(",").some((entry) => /^gzip(?:$|\s*;\s*q=[0.]*[1-9])/i.test(entry.trim()));
  return takesGzip && hasGzip() ? compressMinBytes : Infinity;
}
