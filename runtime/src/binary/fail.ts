import type { DataErrorCode } from "../core/errors.js";
import { Fault } from "../values/fault.js";

/** Stops the parse. `parsePb` adds the path and the offset. */
export function fail(reason: string, code?: DataErrorCode): never {
  throw new Fault(reason, undefined, code);
}

/** `offset` is for a place other than the reader's position. */
export function truncated(offset?: number): never {
  throw new Fault("the data ends inside a field", offset);
}
