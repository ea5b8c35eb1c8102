// Where a text format is entered, and its faults become the public errors.

import { ParseError } from "../../core/errors.js";
import { MAX_DEPTH } from "../../core/limits.js";
import type { Scalar, Schema } from "../../core/model.js";
import { describeScalar, fitsScalar, scalarInfo } from "../../core/scalars.js";
import { findFault } from "../../values/check.js";
import { Fault, detailsOf, engineFault, isFault, toGenError } from "../../values/fault.js";
import type { LimitOptions } from "../../values/limits.js";
import { positionAt, type Position } from "./position.js";

/** From this length on, a text is worth the call to `forgetMatch`. */
const LARGE = 1 << 18;

/** The engine keeps the last text that any regular expression matched, as `RegExp.input`, and all that it was cut from. */
function forgetMatch(): void {
  /^/.test("");
}

/** What is neither ours nor the engine's came from a callback, such as `onWarning`, and passes as it is. */
export function knownFault(error: unknown): Fault {
  const fault = isFault(error) ? error : engineFault(error);
  if (fault === undefined) throw error;
  return fault;
}

/** Runs a parser over `text`, which begins at `origin`. */
export function parsing<T>(text: string, parse: () => T, origin?: Position): T {
  try {
    return parse();
  } catch (error) {
    const fault = knownFault(error);
    throw new ParseError(fault.message, { ...detailsOf(fault), ...positionAt(text, fault.offset ?? 0, origin) });
  } finally {
    if (text.length >= LARGE) forgetMatch();
  }
}

/** Runs a writer. `locate` may know better than the writer what went wrong. */
export function generating<T>(gen: () => T, locate?: () => Fault | undefined): T {
  try {
    const output = gen();
    if (typeof output === "string" && output.length >= LARGE) forgetMatch();
    return output;
  } catch (error) {
    const fault = engineFault(error) ?? locate?.() ?? knownFault(error);
    forgetMatch();
    throw toGenError(fault);
  }
}

/** Runs the writer of a user's value. A value that does not fit gets the error that it gets in every format. */
export function generatingValue(schema: Schema, value: unknown, { maxDepth }: LimitOptions, gen: () => string): string {
  return generating(gen, () => findFault(schema, value, maxDepth ?? MAX_DEPTH, checkScalar));
}

function checkScalar(type: Scalar, value: unknown): string | undefined {
  return fitsScalar(scalarInfo(type), value) ? undefined : describeScalar(type);
}
