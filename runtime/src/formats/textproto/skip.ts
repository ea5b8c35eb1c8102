import { depthExceeded } from "../../values/fault.js";
import { isNumber } from "./parse-scalar.js";
import { atString, readLiteral } from "./parse-string.js";
import { COLON, LESS, MINUS, OPEN_BRACE, OPEN_BRACKET, type Scanner } from "./scanner.js";

/** Reads past what follows the name of a field that has no type, in a message at level `depth`. */
export function skipField(scanner: Scanner, depth: number, maxDepth: number): void {
  const colon = scanner.take(COLON);
  if (!scanner.take(OPEN_BRACKET)) return skipValue(scanner, colon, depth, maxDepth);
  for (let first = true; scanner.hasElement(first); first = false) skipValue(scanner, colon, depth, maxDepth);
}

function skipValue(scanner: Scanner, colon: boolean, depth: number, maxDepth: number): void {
  const code = scanner.peek();
  const start = scanner.at;
  if (code === OPEN_BRACE || code === LESS) {
    if (depth >= maxDepth) throw depthExceeded(maxDepth, start);
    for (const close = scanner.open(); scanner.hasField(close); scanner.endField()) {
      scanner.name();
      skipField(scanner, depth + 1, maxDepth);
    }
  } else if (!colon) scanner.unexpected('":" or "{"');
  else if (atString(scanner)) readLiteral(scanner);
  else {
    scanner.take(MINUS);
    const word = scanner.word();
    if (!/^[a-z_]/i.test(word) && !isNumber(word)) scanner.unexpected("a value", start);
  }
}
