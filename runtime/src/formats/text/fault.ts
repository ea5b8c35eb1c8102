import { GenError, ParseError, reasonOf, show } from "../../core/errors.js";
import type { AliasSchema } from "../../core/model.js";
import { positionAt, type Position } from "./position.js";

/**
 * What a text format throws inside itself. It gathers its path on the way out, so good input pays for none;
 * `parsing` and `generating` turn it into the public error.
 */
export class Fault {
  readonly reason: string;
  /** The index into the text being read. */
  offset: number | undefined;
  /** Each property with a leading dot. */
  path = "";

  constructor(reason: string, offset?: number) {
    this.reason = reason;
    this.offset = offset;
  }
}

/** A piece of the input for a message: short, whatever its size. */
export function clip(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40).toWellFormed()}…` : text;
}

/** For `catch (error) { throw within(error, "phone", 2); }`. `key` is a list's index or a map's key. */
export function within(error: unknown, property: string | undefined, key?: unknown): unknown {
  if (error instanceof Fault) {
    const index = key === undefined ? "" : `[${show(key)}]`;
    error.path = (property === undefined ? "" : `.${property}`) + index + error.path;
  }
  return error;
}

/** How engines say that the stack ran out while compiling a regular expression (V8), or anywhere (Firefox). */
const STACK_ENDED = /(?:Maximum call stack size exceeded|Stack overflow|too much recursion)$/;

/** A `maxDepth` raised past what the stack holds ends as a `RangeError`, and so does a string that is too long. */
export function faultOf(error: unknown): Fault {
  if (error instanceof Fault) return error;
  const cause = error instanceof RangeError ? error.message : STACK_ENDED.exec(reasonOf(error))?.[0];
  if (cause !== undefined) return new Fault(`too large or too deep for this engine: ${cause}`);
  throw error;
}

/** From this length on, a text is worth the call to `forgetMatch`. */
const LARGE = 1 << 18;

/** The engine keeps the last text that any regular expression matched, as `RegExp.input`, and all that it was cut from. */
function forgetMatch(): void {
  /^/.test("");
}

/** Runs a parser over `text`, which begins at `origin`. */
export function parsing<T>(text: string, parse: () => T, origin?: Position): T {
  try {
    return parse();
  } catch (error) {
    const { reason, offset = 0, path } = faultOf(error);
    throw new ParseError(reason, { path: path.replace(/^\./, ""), ...positionAt(text, offset, origin) });
  } finally {
    if (text.length >= LARGE) forgetMatch();
  }
}

export function generating<T>(gen: () => T): T {
  try {
    const output = gen();
    if (typeof output === "string" && output.length >= LARGE) forgetMatch();
    return output;
  } catch (error) {
    const { reason, path } = faultOf(error);
    forgetMatch();
    throw new GenError(reason, { path: path.replace(/^\./, "") });
  }
}

/** Applies an alias's conversion, if it has one. */
export function convert(alias: AliasSchema, way: "encode" | "decode", value: unknown, offset?: number): unknown {
  if (alias.conversion === undefined) return value;
  try {
    return alias.conversion[way](value);
  } catch (error) {
    throw new Fault(`not a valid ${alias.typeName}: ${reasonOf(error)}`, offset);
  }
}
