import { decodeEscaped } from "../../binary/escaped-text.js";
import { isBadText, strictDecoder, strictUtf8 } from "../../binary/strict-utf8.js";
import type { Decoder } from "../../binary/web.js";
import { concatBytes } from "../../core/bytes.js";
import { ParseError } from "../../core/errors.js";
import { firstLoneSurrogate } from "../../core/unicode.js";
import { START, positionAt, type Position } from "./position.js";

/** Enough to hold an XML declaration. */
const HEAD = 200;

/**
 * The one place where bytes become text. It reads UTF-8, UTF-16, and whatever an XML declaration names, and drops a
 * byte-order mark. It never guesses a code page.
 */
export function decodeText(input: string | Uint8Array): string {
  if (typeof input === "string") return input.startsWith("\uFEFF") ? input.slice(1) : input;
  if (!ArrayBuffer.isView(input)) throw new ParseError("expected a string or a Uint8Array");
  return new ChunkDecoder().decode(input, true);
}

/** `decodeText` for input that comes in pieces, cut anywhere. */
export class ChunkDecoder {
  #encoding: string | undefined;
  #decoder: Decoder | undefined;
  /** The start of the input, until its encoding is known; later, the bytes of a character that is cut. */
  #held: Uint8Array = new Uint8Array(0);
  #position: Position = START;
  #atStart = true;

  /** Pass `last` with the final piece, which may be empty. */
  decode(chunk: string | Uint8Array, last = false): string {
    let text = typeof chunk === "string" ? chunk : this.#decodeBytes(chunk, last);
    if (this.#atStart && text !== "") {
      this.#atStart = false;
      text = decodeText(text);
    }
    if (!last) this.#position = positionAt(text, text.length, this.#position);
    return text;
  }

  #decodeBytes(chunk: Uint8Array, last: boolean): string {
    let bytes = this.#held.length === 0 ? chunk : concatBytes([this.#held, chunk]);
    const encoding = (this.#encoding ??= encodingOf(bytes, last));
    const whole = encoding === undefined ? 0 : last ? bytes.length : wholeCharacters(bytes, encoding);
    this.#held = new Uint8Array(bytes.subarray(whole));
    if (encoding === undefined) return "";
    bytes = bytes.subarray(0, whole);
    if (encoding !== "utf-8") this.#decoder ??= decoderFor(encoding);
    const text = textOf(bytes, encoding, this.#decoder, last);
    if (text !== undefined) return text;
    const valid = validStart(bytes, encoding);
    throw new ParseError(notValid(encoding), positionAt(valid, valid.length, this.#position));
  }
}

/** With no decoder, the bytes are UTF-8. Gives `undefined` if they are not valid. */
function textOf(bytes: Uint8Array, encoding: string, decoder: Decoder | undefined, last: boolean): string | undefined {
  try {
    if (decoder === undefined) return strictUtf8(bytes);
    if (encoding.startsWith("utf-")) return decoder.decode(bytes);
    // Without `stream`, some versions of Node read Windows-1252 as Latin-1, and lose its € and its quotes.
    return decoder.decode(bytes, { stream: true }) + (last ? decoder.decode() : "");
  } catch (error) {
    if (isBadText(error)) return undefined;
    throw new ParseError("too large to read as one text", { code: "too_large", cause: error });
  }
}

/** The reason to give for bytes that are no text in their encoding. */
export function notValid(encoding: string): string {
  const way = "; if the text is in a legacy code page such as Windows-1252, save it as UTF-8";
  return `not valid ${encoding.toUpperCase()}${encoding === "utf-8" ? way : ""}`;
}

function decoderFor(encoding: string, ignoreBOM = true): Decoder {
  try {
    // eslint-disable-next-line no-restricted-globals -- an engine without it has only UTF-8
    return new TextDecoder(encoding, { fatal: true, ignoreBOM });
  } catch {
    throw new ParseError(`the encoding "${encoding}" is not supported; save the text as UTF-8`, {
      ...START,
      code: "unsupported",
    });
  }
}

/** The encoding that the first bytes show, or `undefined` while more are needed. */
export function encodingOf(bytes: Uint8Array, last: boolean): string | undefined {
  const [first, second] = [bytes[0], bytes[1]];
  if (second === undefined) return last ? "utf-8" : undefined;
  if (first === 0 || second === 0 || first === 0xff) {
    if (bytes.length < 4 && !last) return undefined;
    // No decoder has UTF-32, but the error can name it.
    if (first === 0 ? second === 0 && bytes[3]! > 0 : bytes[2] === 0 && bytes[3] === 0) return "utf-32";
  }
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // No text format starts with U+0000, so a zero byte is half of an ASCII character.
  if ((first === 0) !== (second === 0)) return first === 0 ? "utf-16be" : "utf-16le";
  if (first !== 0x3c || second !== 0x3f) return "utf-8";
  const head = String.fromCharCode(...bytes.subarray(0, HEAD));
  if (!last && head.length < HEAD && !head.includes(">")) return undefined;
  const declared = /^<\?xml\s[^>]*encoding\s*=\s*["']([\w.:-]+)/.exec(head)?.[1]?.toLowerCase();
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says. TextDecoder would take ASCII
  // for Windows-1252, which is a guess.
  return declared === undefined || /^(utf-?(8|16|32)|unicode|ucs-|(us-)?ascii)/.test(declared) ? "utf-8" : declared;
}

/** How many of the bytes are left without a character that is cut short at their end. */
function wholeCharacters(bytes: Uint8Array, encoding: string): number {
  const { length } = bytes;
  if (encoding.startsWith("utf-16")) {
    const even = length & ~1;
    const high = bytes[even - (encoding === "utf-16le" ? 1 : 2)] ?? 0;
    return (high & 0xfc) === 0xd8 ? even - 2 : even;
  }
  if (encoding !== "utf-8") return length;
  for (let back = 1; back <= 3 && back <= length; back++) {
    const byte = bytes[length - back]!;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? length - back : length;
  }
  return length;
}

/** The text before the first bad byte, found by halving where the engine has a decoder. */
function validStart(bytes: Uint8Array, encoding: string): string {
  if (encoding === "utf-8" && !strictDecoder()) {
    const text = decodeText(decodeEscaped(bytes));
    return text.slice(0, firstLoneSurrogate(text));
  }
  let valid = "";
  for (let low = 0, high = bytes.length; low < high;) {
    const middle = (low + high + 1) >>> 1;
    try {
      valid = decoderFor(encoding, false).decode(bytes.subarray(0, middle), { stream: true });
      low = middle;
    } catch {
      high = middle - 1;
    }
  }
  return valid;
}
