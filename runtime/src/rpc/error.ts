/** Each code with its HTTP status, as in version 7 of the Twirp protocol. */
export const HTTP_STATUS = {
  canceled: 408,
  unknown: 500,
  invalid_argument: 400,
  malformed: 400,
  deadline_exceeded: 408,
  not_found: 404,
  bad_route: 404,
  already_exists: 409,
  permission_denied: 403,
  unauthenticated: 401,
  resource_exhausted: 429,
  failed_precondition: 412,
  aborted: 409,
  out_of_range: 400,
  unimplemented: 501,
  internal: 500,
  unavailable: 503,
  // Twirp's implementations have the first spelling, and its specification the second.
  data_loss: 500,
  dataloss: 500,
} as const;

export type ErrorCode = keyof typeof HTTP_STATUS;

export function isErrorCode(code: unknown): code is ErrorCode {
  return typeof code === "string" && Object.prototype.hasOwnProperty.call(HTTP_STATUS, code);
}

/** A `google.protobuf.Any`, as `anyPack` gives it and `anyUnpack` takes it. */
export interface ErrorDetail {
  readonly typeUrl: string;
  readonly value: Uint8Array;
}

export interface RpcErrorOptions {
  /** Texts for the caller: Twirp's `meta`, or trailers. Piqi-RPC has no place for them. */
  readonly meta?: Readonly<Record<string, string>> | undefined;
  /** Messages for the caller. Connect, gRPC-Web and gRPC carry them. */
  readonly details?: readonly ErrorDetail[] | undefined;
  /** Never sent. */
  readonly cause?: unknown;
  /** The HTTP status for Piqi-RPC, from 400 to 599. Default: that of the code. */
  readonly status?: number | undefined;
}

/** A call that failed, in any protocol. A handler throws one to tell its caller why. */
export class RpcError extends Error {
  override readonly name = "RpcError";
  readonly code: ErrorCode;
  readonly meta: Readonly<Record<string, string>>;
  readonly details: readonly ErrorDetail[];
  /** On a client, the HTTP status of the answer, if there was one. */
  readonly status: number | undefined;

  constructor(
    code: ErrorCode,
    message: string = code,
    { meta = {}, details = [], cause, status }: RpcErrorOptions = {},
  ) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.meta = meta;
    this.details = details;
    this.status = status;
  }
}

/**
 * The failure of a call that this program made. A handler that lets one escape has crashed: another server's text,
 * or its `unauthenticated`, is not meant for the handler's own caller.
 */
export class CallError extends RpcError {}

/** A message over the limit. */
export function tooLarge(limit: number, option = "maxBodyBytes"): RpcError {
  return new RpcError("resource_exhausted", `the message is larger than ${limit} bytes (see ${option})`);
}
