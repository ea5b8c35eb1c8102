import { printable } from "../../core/printable.js";
import type { AnyMethod } from "../../core/service.js";
import { HTTP_STATUS, RpcError, type ErrorCode } from "../error.js";
import type { Body } from "../values.js";

/** Piqi-RPC has no streams. */
export function carries(method: AnyMethod): boolean {
  return method.kind === "unary";
}

/** What a function answers, over any transport: nothing, its output, or its declared error. */
export type Reply<Data extends Body = Uint8Array> =
  { readonly case: "okEmpty" } | { readonly case: "ok" | "error"; readonly value: Data };

/** Piqi-RPC tells its errors apart by HTTP status, even on a pipe. */
const CODES: Readonly<Record<number, ErrorCode>> = {
  400: "invalid_argument",
  401: "unauthenticated",
  403: "permission_denied",
  404: "bad_route",
  405: "bad_route",
  406: "bad_route",
  408: "deadline_exceeded",
  409: "aborted",
  411: "invalid_argument",
  412: "failed_precondition",
  413: "resource_exhausted",
  415: "bad_route",
  429: "resource_exhausted",
  500: "internal",
  501: "unimplemented",
  502: "internal",
  503: "unavailable",
  504: "unavailable",
};

export function errorOf(status: number, message: string): RpcError {
  return new RpcError(CODES[status] ?? "unknown", printable(message), { status });
}

export function statusOf({ code, status = 0 }: RpcError): number {
  return Number.isInteger(status) && status >= 400 && status < 600 ? status : HTTP_STATUS[code];
}
