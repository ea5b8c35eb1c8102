import type { Codec } from "../../core/codec.js";
import { GenError, ParseError, builtInTag } from "../../core/errors.js";
import { MAX_DEPTH } from "../../core/limits.js";
import { depthExceeded, invalidValue, within } from "../../values/fault.js";
import { generating } from "../text/boundary.js";
import type { TextOptions } from "../text/options.js";
import type { JsonFormat } from "./format.js";
import { json } from "./json.js";
import type { JsonOptions } from "./options.js";

/** What `JSON.parse` gives. */
export type JsonValue = null | boolean | number | string | JsonValue[] | { [key: string]: JsonValue };

/** A value as plain JSON data, for a framework that calls `JSON.stringify` itself. Throws `GenError`. */
export function toJsonValue<T, Options extends TextOptions = JsonOptions>(
  codec: Pick<Codec<T>, "schema">,
  value: NoInfer<T>,
  format: JsonFormat<Options> = json as JsonFormat<Options>,
  options?: NoInfer<Options>,
): JsonValue {
  return JSON.parse(format.mapping.gen(codec.schema, value, options, true)) as JsonValue;
}

/**
 * Reads plain JSON data, such as a body that a framework has parsed. A number past 2^53 in an integer field is refused,
 * since it may have been rounded already. Throws `ParseError`, with a path and no line.
 */
export function fromJsonValue<T, Options extends TextOptions = JsonOptions>(
  codec: Pick<Codec<T>, "schema">,
  data: unknown,
  format: JsonFormat<Options> = json as JsonFormat<Options>,
  options?: NoInfer<Options>,
): T {
  try {
    const text = generating(() => stringify(data, 0, options?.maxDepth ?? MAX_DEPTH));
    return format.mapping.parse(codec.schema, { text, plain: true }, options) as T;
  } catch (error) {
    if (error instanceof ParseError || error instanceof GenError)
      throw new ParseError(error.reason, { path: error.path, code: error.code, cause: error.cause });
    throw error;
  }
}

/** `JSON.stringify`, except that it keeps -0 and refuses what that would silently change, such as NaN or a `Map`. */
function stringify(data: unknown, brackets: number, maxDepth: number): string {
  if (typeof data === "string") return JSON.stringify(data);
  if (typeof data === "boolean" || data === null) return String(data);
  if (Number.isFinite(data)) return Object.is(data, -0) ? "-0" : String(data);
  const isArray = Array.isArray(data);
  if (!isArray && builtInTag(data) !== "Object") throw invalidValue("a JSON value", data);
  // This only stops a cycle: a level is at most three brackets, and the reader counts exactly.
  if (brackets > 3 * maxDepth) throw depthExceeded(maxDepth);
  let text = "";
  for (const key of isArray ? data.keys() : Object.keys(data as object)) {
    const item = (data as Record<string, unknown>)[key];
    if (item === undefined && !isArray) continue;
    try {
      text +=
        (text === "" ? "" : ",") + (isArray ? "" : `${JSON.stringify(key)}:`) + stringify(item, brackets + 1, maxDepth);
    } catch (error) {
      throw isArray ? within(error, "", key) : within(error, `.${key}`);
    }
  }
  return isArray ? `[${text}]` : `{${text}}`;
}
