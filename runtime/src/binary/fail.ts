import type { DataErrorCode } from "../core/errors.js";
import { Fault } from "../values/fault.js";

/** Stops the parse. `parsePb` adds the path and the offset. */
export function fail(reason: string, code?: DataErrorCode): never {
  throw new Fault(reason, undefined, code);
}

export function truncated(): never {
  fail("the data ends inside a field");
}
