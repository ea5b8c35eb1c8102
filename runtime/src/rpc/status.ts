// gRPC's model of how a call ends, which gRPC-Web and Connect share.

import { fromUtf8, toUtf8 } from "../binary/utf8.js";
import { lengthDelimited, valuesOfField } from "../binary/wire-fields.js";
import { concatBytes } from "../core/bytes.js";
import { toWellFormed } from "../core/unicode.js";
import { VARINT } from "../core/wire-types.js";
import { decodeBinaryHeader, encodeBinaryHeader } from "./binary-header.js";
import type { ErrorCode, ErrorDetail, RpcError } from "./error.js";
import type { Entry } from "./metadata.js";

/** gRPC's status codes from 1 on. */
export const CODES: readonly ErrorCode[] = [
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

export function grpcCodeOf(code: ErrorCode): ErrorCode {
  return NEAREST[code] ?? code;
}

/** Escaped, this many characters still fit the 8 KiB that peers commonly allow for all trailers. */
const MAX_MESSAGE = 800;

/** The trailer that holds a `google.rpc.Status`. Modules for that and for `Any` would take much more of a bundle. */
const DETAILS_TRAILER = "grpc-status-details-bin";

export interface Status {
  readonly code: number;
  readonly message: string;
  /** The value of the details' trailer, if there are any. */
  readonly details: string | undefined;
}

export function statusOf(error: RpcError): Status {
  const code = CODES.indexOf(grpcCodeOf(error.code)) + 1;
  const short = error.message.length > MAX_MESSAGE ? `${error.message.slice(0, MAX_MESSAGE)}…` : error.message;
  // Half a surrogate pair cannot be percent-encoded. On one, grpc-js throws where nothing can catch it.
  const message = toWellFormed(short);
  if (error.details.length === 0) return { code, message, details: undefined };
  const anys = error.details.map(({ typeUrl, value }) =>
    concatBytes([lengthDelimited(1, toUtf8(typeUrl)), lengthDelimited(2, value)]),
  );
  const fields = [
    Uint8Array.of(8 | VARINT, code),
    lengthDelimited(2, toUtf8(message)),
    ...anys.map((any) => lengthDelimited(3, any)),
  ];
  return { code, message, details: encodeBinaryHeader(concatBytes(fields)) };
}

/** The trailers with that of the status's details, if it has any. */
export function withDetails(trailers: readonly Entry[], status: Status | undefined): readonly Entry[] {
  if (status?.details === undefined) return trailers;
  return [...trailers.filter(([name]) => name !== DETAILS_TRAILER), [DETAILS_TRAILER, status.details]];
}

/** The details in a call's trailers. Those that cannot be read are no reason to hide the error itself. */
export function detailsOf(trailers: Headers): ErrorDetail[] {
  try {
    return Array.from(valuesOfField(decodeBinaryHeader(trailers.get(DETAILS_TRAILER) ?? ""), 3), (any) => {
      const last = (number: number): Uint8Array => [...valuesOfField(any, number)].pop()?.slice() ?? new Uint8Array(0);
      return { typeUrl: fromUtf8(last(1)), value: last(2) };
    });
  } catch {
    return [];
  }
}
