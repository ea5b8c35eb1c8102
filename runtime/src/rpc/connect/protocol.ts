import type { AnyMethod } from "../../core/service.js";

export type Protocol = "connect" | "grpc-web";

/** Neither protocol has declared errors. */
export function carries(method: AnyMethod): boolean {
  return method.error === undefined;
}

/** Whether Connect may call the method by GET. */
export function allowsGet({ kind, idempotency }: AnyMethod): boolean {
  return kind === "unary" && idempotency === "NO_SIDE_EFFECTS";
}

/** One of the three ways in which a body holds messages, with the names of its headers. */
export interface Framing {
  /** The content type, up to the codec's name. */
  readonly type: string;
  readonly encoding: string;
  readonly acceptEncoding: string;
  readonly timeout: string;
  /** The flag of the envelope that ends a response. A bare message has no envelopes. */
  readonly endFlag: number;
}

/** A unary call in Connect: each body is one bare message. */
export const BARE: Framing = {
  type: "application/",
  encoding: "content-encoding",
  acceptEncoding: "accept-encoding",
  timeout: "connect-timeout-ms",
  endFlag: 0,
};

export const CONNECT_STREAM: Framing = {
  type: "application/connect+",
  encoding: "connect-content-encoding",
  acceptEncoding: "connect-accept-encoding",
  timeout: "connect-timeout-ms",
  endFlag: 0x02,
};

export const GRPC_WEB: Framing = {
  type: "application/grpc-web+",
  encoding: "grpc-encoding",
  acceptEncoding: "grpc-accept-encoding",
  timeout: "grpc-timeout",
  endFlag: 0x80,
};

export const VERSION_HEADER = "connect-protocol-version";

/** Before the name of a trailer that goes as a header, beside a bare message. */
export const TRAILER_PREFIX = "trailer-";

export function framingOf(protocol: Protocol, { kind }: AnyMethod): Framing {
  return protocol === "grpc-web" ? GRPC_WEB : kind === "unary" ? BARE : CONNECT_STREAM;
}

/** The codec that a media type names, such as `proto` or `json`, if it is one of this framing's. */
export function codecOf({ type }: Framing, mediaType: string): string | undefined {
  if (`${mediaType}+` === type && type === GRPC_WEB.type) return "proto";
  return mediaType.startsWith(type) ? mediaType.slice(type.length) : undefined;
}
