import { OPEN_OBJECT, QUOTE } from "../chars.js";
import { keyCodes, type Scanner } from "../scanner.js";

export const PIQI_TYPE = "piqi_type";

const CODES = /*@__PURE__*/ keyCodes(PIQI_TYPE);

/**
 * If the next value is an object that begins with `piqi_type`, reads just that member. Otherwise the scanner may have
 * moved. A member that holds no string is an error, unless it `mayBeData`.
 */
export function leadingType(scanner: Scanner, mayBeData?: () => boolean): string | undefined {
  const typed =
    scanner.peek() === OPEN_OBJECT && scanner.openObject() && (scanner.takeKey(CODES) || scanner.key() === PIQI_TYPE);
  if (!typed || (scanner.peek() !== QUOTE && mayBeData?.())) return undefined;
  return scanner.string("the name of a type");
}
