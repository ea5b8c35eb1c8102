import { show } from "../../core/errors.js";
import { isWellFormed } from "../../core/unicode.js";
import { Fault, invalid } from "../../values/fault.js";
import { piqiFloat } from "../text/piqi-float.js";
import type { Quoted } from "./tree.js";

const INTEGER = /^-?(?:\d[\d_]*|0[xX][\da-fA-F][\da-fA-F_]*|0[bB][01][01_]*|0[oO][0-7][0-7_]*)$/;
const FLOAT = /^-?(?:\d[\d_]*(?:\.[\d_]*)?(?:[eE][-+]?\d[\d_]*)?|0\.(?:nan|inf|infinity))$/;
/** Room for 64 binary digits and their prefix. `BigInt` takes more than linear time, so it never sees more. */
const MAX_DIGITS = 80;

export function looksLikeInteger(text: string): boolean {
  return INTEGER.test(text);
}

export function looksLikeFloat(text: string): boolean {
  return FLOAT.test(text);
}

/** The value of an integer literal, or `undefined` if 64 bits cannot hold it. */
export function integerOf(text: string): number | bigint | undefined {
  const number = Number(text);
  if (Number.isSafeInteger(number)) return number;
  const digits = text.replace(/[-_]/g, "");
  if (digits.length > MAX_DIGITS) return undefined;
  const value = text.startsWith("-") ? -BigInt(digits) : BigInt(digits);
  return value >= -(1n << 63n) && value < 1n << 64n ? value : undefined;
}

/** The value of a float literal, or `undefined` if it is too large for a double. */
export function floatOf(text: string): number | undefined {
  const number = Number(text);
  if (Number.isFinite(number)) return number;
  if (text.endsWith("nan")) return NaN;
  if (text.includes("inf")) return text.startsWith("-") ? -Infinity : Infinity;
  const plain = Number(text.replaceAll("_", ""));
  return Number.isFinite(plain) ? plain : undefined;
}

/** Whether a string can stand without quotes. We read more words than this, but `piqi` does not. */
export function isWord(text: string): boolean {
  return /^[\w-][\w./-]*$/.test(text) && !(looksLikeInteger(text) && integerOf(text) === undefined);
}

/** Verbatim text has no escapes, so it is not used for control characters; a carriage return would even be lost. */
export function isVerbatim(text: string): boolean {
  return !/[^\t\n -\uffff]/.test(text);
}

export function isAscii(text: string): boolean {
  return !/[^\0-\x7f]/.test(text);
}

const ESCAPED: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", '"': '\\"', "\\": "\\\\" };
const UNESCAPED: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\" };
const SPECIAL_IN_STRING = /[^ !#-[\]-~\x80-\uffff]/g;
const SPECIAL_IN_BINARY = /[^ !#-[\]-~]/g;

function escapeOne(character: string): string {
  return ESCAPED[character] ?? `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
}

/** What stands between a literal's quotes. */
export function spell({ kind, text, spelling }: Pick<Quoted, "kind" | "text" | "spelling">): string {
  if (spelling !== undefined) return spelling;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code < 0x20 || code > 0x7e || code === 0x22 || code === 0x5c) {
      return text.replace(kind === "binary" ? SPECIAL_IN_BINARY : SPECIAL_IN_STRING, escapeOne);
    }
  }
  return text;
}

/** The literal that has `spelling` between its quotes and starts at `at`. */
export function unescape(spelling: string, at: number): Quoted {
  let binary = false;
  let unicode = !isAscii(spelling);
  const text = spelling.replace(
    /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.?)/gs,
    (escape, body: string, offset: number) => {
      const code = body.length > 1 ? parseInt(body.slice(1), 16) : undefined;
      if (code !== undefined && code <= 0x10ffff) {
        if (body.startsWith("x")) binary ||= code > 0x7f;
        else unicode = true;
        return String.fromCodePoint(code);
      }
      const plain = UNESCAPED[body];
      if (plain === undefined) throw new Fault(`invalid escape ${escape} in a string`, at + 1 + offset);
      return plain;
    },
  );
  if (binary && unicode) throw new Fault("a literal cannot hold both Unicode characters and bytes above \\x7f", at);
  if (!isWellFormed(text)) throw invalid(`a lone surrogate in ${show(text)}`, at);
  return { kind: binary ? "binary" : "string", at, text, spelling };
}

/** A byte in each character. */
export function bytesToText(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 4096) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 4096) as unknown as number[]);
  }
  return text;
}

export function textToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function floatText(value: number): string {
  if (Number.isFinite(value)) return piqiFloat(value);
  return value > 0 ? "0.inf" : value < 0 ? "-0.inf" : "0.nan";
}
