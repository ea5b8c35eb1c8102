// Each fault that a value or an input can have is named and worded here. A format only reports it.

import { GenError, mismatch, reasonOf, show, type DataErrorCode, type DataErrorOptions } from "../core/errors.js";
import { tooDeep } from "../core/limits.js";
import type { AliasSchema, Field, Schema } from "../core/model.js";
import { suggestion } from "../core/suggest.js";

/** What a format throws inside itself. It gathers its path on the way out, so good input pays for none. */
export class Fault extends Error {
  override readonly name = "PiqitsFault";
  /** Left out, it is the default of the public error. */
  readonly code: DataErrorCode | undefined;
  /** The index into the input. */
  offset: number | undefined;
  /** Each property with a leading dot. */
  path = "";

  constructor(reason: string, offset?: number, code?: DataErrorCode, cause?: unknown) {
    super(reason, cause === undefined ? {} : { cause });
    this.offset = offset;
    this.code = code;
  }
}

/** Not `instanceof`: a program may have two copies of the runtime, and pass a format of one to a module of the other. */
export function isFault(error: unknown): error is Fault {
  return (error as Fault | undefined)?.name === "PiqitsFault";
}

/** For `catch (error) { throw within(error, ".phone", 2); }`. `key` is a list's index or a map's key. */
export function within<T>(error: T, step: string, key?: unknown): T {
  // Memory runs out in the value as a whole, at a place that differs by format.
  if (isFault(error) && error.code !== "memory_limit") {
    error.path = step + (key === undefined ? "" : `[${show(key)}]`) + error.path;
  }
  return error;
}

/** What a field adds to a path. */
export function stepOf({ oneof, property }: Field): string {
  return oneof === undefined ? `.${property}` : `.${oneof}.${property}`;
}

export function invalidValue(expected: string, found: unknown, offset?: number): Fault {
  return invalid(mismatch(expected, found), offset);
}

/** `invalidValue`, for a format that shows what it found in its own spelling. */
export function invalid(reason: string, offset?: number): Fault {
  return new Fault(reason, offset, "invalid_value");
}

export function missingRequired(step: string, offset?: number, hint = ""): Fault {
  return within(new Fault(`a required field is missing${hint}`, offset, "missing_field"), step);
}

export function missingOption({ typeName }: Schema, offset?: number): Fault {
  return invalid(`expected one option of ${typeName}, found none`, offset);
}

export function unknownOption({ typeName }: Schema, name: string, known: Iterable<string>, offset: number): Fault {
  return invalid(`unknown option ${show(name)} of ${typeName}${suggestion(name, known)}`, offset);
}

export function secondOption(first: string, second: Field, offset: number): Fault {
  const reason = `${show(first)} and ${show(second.property)} exclude each other`;
  return first === second.property ? duplicateField(first, offset) : new Fault(reason, offset, "duplicate_field");
}

export function duplicateField(name: string, offset: number): Fault {
  return new Fault(duplicateReason(name), offset, "duplicate_field");
}

/** The words alone, since Piqi's formats only warn. */
export function duplicateReason(name: string): string {
  return `duplicate field ${show(name)}`;
}

export function unknownReason(name: string, known: Iterable<string>): string {
  return `unknown field ${show(name)}${suggestion(name, known)}`;
}

export function unknownType(typeName: string, offset?: number): Fault {
  const reason = `the type ${JSON.stringify(typeName.slice(0, 200))} is not in the registry (see the registry option)`;
  return new Fault(reason, offset, "unknown_type");
}

/** A right value that the format has no way to hold. */
export function unsupported(reason: string): Fault {
  return new Fault(reason, undefined, "unsupported");
}

export function depthExceeded(maxDepth: number, offset?: number): Fault {
  return new Fault(tooDeep(maxDepth), offset, "too_deep");
}

/** A conversion that we generated refuses a value. It is a `GenError`, since `make` lets it out as it is. */
export class Refusal extends GenError {}

/** Stops a conversion at a value that is not of its type. */
export function refuse(expected: string, found: unknown): never {
  throw new Refusal(mismatch(expected, found));
}

// What V8, SpiderMonkey, JavaScriptCore, Hermes and Node say at their limits.
const STACK_ENDED = /Maximum call stack size exceeded|Stack overflow$|^too much recursion/;
const SIZE_EXCEEDED =
  /^(Invalid (string|array|typed array) length|Cannot create a string|String length exc|Array buffer alloc|Map maximum|allocation size|Out of memory).*/;

/** The fault, if the engine threw at a limit of its own: a raised `maxDepth` may pass the stack, and text has a longest. */
export function engineFault(error: unknown): Fault | undefined {
  if (isFault(error)) return error.cause !== undefined && error.code !== "conversion_failed" ? error : undefined;
  const deep = STACK_ENDED.exec(reasonOf(error));
  const limit = deep ?? SIZE_EXCEEDED.exec(reasonOf(error));
  if (limit === null) return undefined;
  const reason = `too large or too deep for this engine: ${limit[0]}`;
  return new Fault(reason, undefined, deep ? "too_deep" : "too_large", error);
}

/** Whatever came out of code that runs users' conversions and getters, as a fault. */
export function faultOf(error: unknown): Fault {
  if (isFault(error)) return error;
  if (error instanceof Refusal) return invalid(error.reason);
  return engineFault(error) ?? new Fault(reasonOf(error), undefined, "conversion_failed", error);
}

/** What a public error takes over from a fault. */
export function detailsOf({ path, code, cause }: Fault): DataErrorOptions {
  return { path: path.startsWith(".") ? path.slice(1) : path, code, cause };
}

export function toGenError(fault: Fault): GenError {
  return new GenError(fault.message, detailsOf(fault));
}

/** Runs a walk over values, whose only way to fail is a `GenError`. */
export function walking<T>(walk: () => T): T {
  try {
    return walk();
  } catch (error) {
    throw toGenError(faultOf(error));
  }
}

/** Applies an alias's conversion, if it has one. */
export function convert(alias: AliasSchema, way: "encode" | "decode", value: unknown, offset?: number): unknown {
  if (alias.conversion === undefined) return value;
  try {
    return alias.conversion[way](value);
  } catch (error) {
    throw Object.assign(faultOf(error), { offset });
  }
}
