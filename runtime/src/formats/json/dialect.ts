// What JSONC and JSON5 allow and JSON does not. It is looked for only once reading has failed.
import { Fault } from "../../values/fault.js";
import { isSpace } from "./chars.js";

export const COMMENT = "JSON does not allow comments; remove this one";
export const TRAILING_COMMA = "JSON does not allow a trailing comma; remove it";

/** The index of the nearest character from `at` on, in the direction of `step`, that is not white space. */
function nearest(text: string, at: number, step: 1 | -1): number {
  while (isSpace(text.charCodeAt(at))) at += step;
  return at;
}

/** The fault, if a comment or a trailing comma is why the token at `at` does not fit. */
export function dialectFault(text: string, at: number): Fault | undefined {
  if (/^(?:\/[/*]|#)/.test(text.slice(at, at + 2))) return new Fault(COMMENT, at);
  const comma = text[at] === "," ? at : nearest(text, at - 1, -1);
  const around = text.charAt(nearest(text, comma - 1, -1)) + text[comma] + text.charAt(nearest(text, comma + 1, 1));
  return /^[^:,[{],[\]}]$/.test(around) ? new Fault(TRAILING_COMMA, comma) : undefined;
}
