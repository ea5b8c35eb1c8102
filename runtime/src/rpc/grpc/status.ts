import { toWellFormed } from "../../core/unicode.js";
import type { Metadata, StatusObject } from "@grpc/grpc-js";
import { RpcError, type ErrorCode } from "../error.js";
import { fromMetadata } from "./metadata.js";

/** gRPC's status codes from 1 on. */
const CODES: readonly ErrorCode[] = [
  "canceled",
  "unknown",
  "invalid_argument",
  "deadline_exceeded",
  "not_found",
  "already_exists",
  "permission_denied",
  "resource_exhausted",
  "failed_precondition",
  "aborted",
  "out_of_range",
  "unimplemented",
  "internal",
  "unavailable",
  "data_loss",
  "unauthenticated",
];

/** What gRPC itself answers in the cases that Twirp has a code of its own for. */
const NEAREST: Partial<Record<ErrorCode, ErrorCode>> = {
  malformed: "internal",
  bad_route: "unimplemented",
  dataloss: "data_loss",
};

/** Escaped, this many characters still fit the 8 KiB that peers commonly allow for all trailers. */
const MAX_DETAILS = 800;

export function statusOf({ code, message }: RpcError, metadata: Metadata): StatusObject {
  const short = message.length > MAX_DETAILS ? `${message.slice(0, MAX_DETAILS)}…` : message;
  // On half a surrogate pair, grpc-js throws where nothing can catch it.
  return { code: CODES.indexOf(NEAREST[code] ?? code) + 1, details: toWellFormed(short), metadata };
}

export function errorOf({ code, details, metadata }: StatusObject): RpcError {
  const trailers = fromMetadata(metadata);
  // A response with no message has its headers among its trailers.
  for (const name of ["content-type", "date"]) trailers.delete(name);
  return new RpcError(CODES[code - 1] ?? "unknown", details, { meta: Object.fromEntries(trailers) });
}
