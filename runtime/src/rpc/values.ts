import { pb } from "../binary/format.js";
import { ParseError } from "../core/errors.js";
import type { Format } from "../core/format.js";
import { printableLine } from "../core/printable.js";
import type { MethodType, Service } from "../core/service.js";
import { complete } from "../values/make.js";
import { isUnit } from "../values/record.js";
import { RpcError } from "./error.js";

export type Body = string | Uint8Array;

export type Side = "request" | "response";

/** A format with the options to use it with. */
export interface Encoding {
  readonly format: Format;
  readonly options?: object | undefined;
}

/** The options that limit a call's values, on a client as on a server. */
export interface ValueLimits {
  /** How deep an input or an output may nest. Default: 100. */
  readonly maxDepth?: number | undefined;
  /** About how many bytes a value that is received may take. Default: 128 MiB. Past it: `resource_exhausted`. */
  readonly maxMemory?: number | undefined;
}

export const MAX_MEMORY = 128 * 1024 * 1024;

/** Those options as a format takes them. What was given for that format alone comes first. */
export function limitsOf(all: ValueLimits, format: ValueLimits = {}): ValueLimits {
  return { maxDepth: format.maxDepth ?? all.maxDepth, maxMemory: format.maxMemory ?? all.maxMemory ?? MAX_MEMORY };
}

/** Whether there is nothing to say: the type is absent, or unit. */
export function isEmpty(type: MethodType | undefined): boolean {
  return type === undefined || isUnit(type.schema);
}

/**
 * Whether a format writes all of a service's types in one JSON mapping. Servers skip unknown fields, so a call in the
 * other mapping would lose data in silence.
 */
export function writesMapping({ name }: Format, mapping: "protoJson" | "piqiJson", { methods }: Service): boolean {
  if (name !== "json") return name === mapping;
  const types = Object.values(methods).flatMap(({ input, output, error }) => [input, output, error]);
  return types.every((type) => type === undefined || (type.schema.piqi?.json ? "piqiJson" : "protoJson") === mapping);
}

/** The value for what a caller or a handler gave: a value, an init, or nothing for unit. */
export function valueOf(type: MethodType | undefined, given: unknown): unknown {
  return type && (given === undefined && isUnit(type.schema) ? type.default() : complete(type.schema, given));
}

/** Writes the same. Throws `GenError`. */
export function encode(type: MethodType | undefined, given: unknown, { format, options }: Encoding): Body {
  if (type === undefined) return format.name === pb.name ? new Uint8Array(0) : "{}";
  return format.gen(type.schema, valueOf(type, given), options as never);
}

/** Reads a request or a response. A body that is not of the type gives a `malformed` or an `internal` error. */
export function decode(
  side: Side,
  type: MethodType | undefined,
  body: Uint8Array,
  { format, options }: Encoding,
): unknown {
  try {
    return type === undefined ? undefined : format.parse(type.schema, body, options as never);
  } catch (cause) {
    if (!(cause instanceof ParseError)) throw cause;
    const error = malformed(side, cause.message, cause);
    if (cause.code !== "memory_limit") throw error;
    throw new RpcError("resource_exhausted", error.message, { cause, status: side === "request" ? 413 : undefined });
  }
}

/** The error for what the peer sent. The reason may quote it. */
export function malformed(side: Side, reason: string, cause?: unknown): RpcError {
  const message = `the ${side} could not be read: ${printableLine(reason)}`;
  return new RpcError(side === "request" ? "malformed" : "internal", message, { cause });
}
