import { ParseError, type DataErrorCode } from "../core/errors.js";
import type { Reader } from "../core/wire.js";
import { Fault, detailsOf } from "../values/fault.js";

/** Stops the parse. `parsePb` adds the path and the offset. */
export function fail(reason: string, code?: DataErrorCode): never {
  throw new Fault(reason, undefined, code);
}

/** `offset` is for a place other than the reader's position. */
export function truncated(offset?: number): never {
  throw new Fault("the data ends inside a field", offset);
}

/** The public error for a fault that stopped this reader. */
export function parseErrorOf(fault: Fault, r: Reader): ParseError {
  return new ParseError(fault.message, { ...detailsOf(fault), offset: fault.offset ?? Math.min(r.pos, r.buf.length) });
}
