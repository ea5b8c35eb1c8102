// How Connect writes an error, and the end of a stream. Both are JSON, whatever the messages are.

import { printableLine } from "../../core/printable.js";
import { decodeBinaryHeader, encodeBinaryHeader } from "../binary-header.js";
import { textOf } from "../body.js";
import { HTTP_STATUS, RpcError, type ErrorCode, type ErrorDetail, type RpcErrorOptions } from "../error.js";
import { escapeValue, metaOf, type Entry } from "../metadata.js";
import { CODES, grpcCodeOf } from "../status.js";

/** How a call ended. */
export interface End {
  readonly trailers: Headers;
  readonly error: RpcError | undefined;
}

/** Where Connect differs from Twirp. */
const OWN_STATUS: Partial<Record<ErrorCode, number>> = {
  canceled: 499,
  deadline_exceeded: 504,
  failed_precondition: 400,
};

/** Connect's servers blame a request that they cannot read on the caller, where gRPC's say `internal`. */
function connectCodeOf(code: ErrorCode): ErrorCode {
  return code === "malformed" ? "invalid_argument" : grpcCodeOf(code);
}

export function httpStatusOf(error: RpcError): number {
  const code = connectCodeOf(error.code);
  return OWN_STATUS[code] ?? HTTP_STATUS[code];
}

export function errorToJson({ code, message, details }: RpcError): object {
  const listed = details.map(({ typeUrl, value }) => ({
    type: typeUrl.slice(typeUrl.lastIndexOf("/") + 1),
    value: encodeBinaryHeader(value),
  }));
  return { code: connectCodeOf(code), message, details: listed.length > 0 ? listed : undefined };
}

/** The error that JSON data holds, as far as it can be read. Without a known code, it has the one given. */
export function errorFromJson(json: unknown, fallback: ErrorCode, options: RpcErrorOptions): RpcError {
  const { code, message, details } = Object(json) as Record<string, unknown>;
  return new RpcError(
    CODES.includes(code as ErrorCode) ? (code as ErrorCode) : fallback,
    typeof message === "string" ? printableLine(message) : undefined,
    { ...options, details: Array.isArray(details) ? details.flatMap(detailFromJson) : [] },
  );
}

/** A detail that cannot be read is no reason to hide the error itself. */
function detailFromJson(json: unknown): ErrorDetail[] {
  const { type, value = "" } = Object(json) as Record<string, unknown>;
  try {
    if (typeof type !== "string" || typeof value !== "string") return [];
    return [{ typeUrl: `type.googleapis.com/${type}`, value: decodeBinaryHeader(value) }];
  } catch {
    return [];
  }
}

export function genEndStream(trailers: readonly Entry[], error: RpcError | undefined): string {
  const metadata = new Map<string, string[]>();
  for (const [name, value] of trailers) metadata.set(name, [...(metadata.get(name) ?? []), value]);
  return JSON.stringify({
    error: error && errorToJson(error),
    metadata: metadata.size > 0 ? Object.fromEntries(metadata) : undefined,
  });
}

/** Throws if the bytes are not the end of a stream. */
export function parseEndStream(bytes: Uint8Array): End {
  const json: unknown = JSON.parse(textOf(bytes));
  if (Object(json) !== json || Array.isArray(json)) throw new TypeError("not a JSON object");
  const { error = null, metadata } = json as Record<string, unknown>;
  const trailers = new Headers();
  for (const [name, values] of Object.entries(metadata ?? {})) {
    for (const value of [values].flat()) trailers.append(name, escapeValue(value));
  }
  return { trailers, error: error === null ? undefined : errorFromJson(error, "unknown", { meta: metaOf(trailers) }) };
}
