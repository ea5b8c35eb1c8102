import { OPEN_OBJECT } from "../chars.js";
import { keyCodes, type Scanner } from "../scanner.js";

export const PIQI_TYPE = "piqi_type";

const CODES = /*@__PURE__*/ keyCodes(PIQI_TYPE);

/** If the next value is an object that begins with `piqi_type`, reads just that member. Otherwise the scanner may have moved. */
export function leadingType(scanner: Scanner): string | undefined {
  const typed =
    scanner.peek() === OPEN_OBJECT && scanner.openObject() && (scanner.takeKey(CODES) || scanner.key() === PIQI_TYPE);
  return typed ? scanner.string("the name of a type") : undefined;
}
