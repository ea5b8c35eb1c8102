import { firstLoneSurrogate } from "../../core/unicode.js";
import { Fault, unsupported } from "../../values/fault.js";

/* eslint-disable no-control-regex, no-misleading-character-class -- these are the ranges of the XML 1.0 grammar */
/** Lone surrogates are forbidden too. */
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;
/** Without the `u` flag, which is slow: a surrogate pair matches too, and gets a closer look. */
const NOT_PLAIN = /[\0-\x08\x0b-\x1f"&<>\ud800-\udfff\ufffe\uffff]/;
const NAME_START =
  "A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c\\u200d\\u2070-\\u218f" +
  "\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}";
/** A name without a namespace prefix. */
const NAME = /*@__PURE__*/ (() =>
  new RegExp(`^[${NAME_START}][${NAME_START}.0-9\\xb7\\u0300-\\u036f\\u203f\\u2040-]*$`, "u"))();
/* eslint-enable no-control-regex, no-misleading-character-class */

// A reader turns a bare CR into LF, so it has to be a reference.
const ESCAPES: Readonly<Record<string, string>> = {
  '"': "&quot;",
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  "\r": "&#13;",
};

function firstForbidden(text: string): number {
  const at = text.search(FORBIDDEN);
  const lone = firstLoneSurrogate(at < 0 ? text : text.slice(0, at));
  return lone < 0 ? at : lone;
}

export function isName(name: string): boolean {
  return NAME.test(name);
}

export function isSpace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;
}

/** Refuses the characters that XML 1.0 has no way to hold. `offset` is where `text` stands in the input. */
export function checkCharacters(text: string, offset?: number): string {
  const at = firstForbidden(text);
  if (at < 0) return text;
  const code = text.charCodeAt(at).toString(16).toUpperCase().padStart(4, "0");
  const reason = `XML cannot hold the character U+${code}`;
  throw offset === undefined ? unsupported(reason) : new Fault(reason, offset + at);
}

export function escapeText(text: string): string {
  return NOT_PLAIN.test(text) ? checkCharacters(text).replace(/["&<>\r]/g, (char) => ESCAPES[char]!) : text;
}

/** What `&name;` stands for. Only the five names that XML itself defines are known. */
export function resolveReference(name: string, offset: number): string {
  const digits = /^#(?:x([\da-fA-F]+)|(\d+))$/.exec(name);
  if (digits !== null) {
    const code = digits[1] === undefined ? Number(digits[2]) : parseInt(digits[1], 16);
    if (code > 0x10ffff) throw new Fault(`&${name}; is not a character`, offset);
    return checkCharacters(String.fromCodePoint(code), offset);
  }
  const index = ["lt", "gt", "amp", "quot", "apos"].indexOf(name);
  if (index < 0) throw new Fault(`unknown entity &${name}; (entities are never expanded)`, offset);
  return `<>&"'`[index]!;
}
