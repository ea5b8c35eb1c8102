import * as char from "./chars.js";
import { escaped } from "./strings.js";

/** When this many bytes are written they become text, so the buffer never grows. */
const CAPACITY = 1 << 15;

/** The longest piece that is copied into bytes. The buffer has this much room past its capacity. */
const LONGEST = 64;

/** A longer string is cheaper to splice in than to copy. */
const LONGEST_STRING = 32;

const decoder = /*@__PURE__*/ new TextDecoder();

/** The buffer that no call is using. A user's conversion may call `gen` within `gen`, which then makes its own. */
let spareBytes: Uint8Array | undefined;
let spareView: DataView | undefined;

/** Fixed text, such as a key, made ready to be copied four bytes at a time. */
export interface Word {
  readonly text: string;
  readonly quads: Int32Array | undefined;
}

export function word(text: string): Word {
  if (text.length > LONGEST || !/^[ -~]*$/.test(text)) return { text, quads: undefined };
  const quads = new Int32Array(Math.ceil(text.length / 4));
  for (let at = 0; at < text.length; at++) quads[at >> 2]! |= text.charCodeAt(at) << (8 * (at & 3));
  return { text, quads };
}

/**
 * Builds a text. Appending with `+` leaves a tree with a node for each piece, and walking that took most of the time.
 * So punctuation, keys, numbers and short strings go into a buffer of ASCII. Long or non-ASCII strings, which are slow
 * to turn into bytes and back, are spliced in as they are.
 */
export class Output {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  #at = 0;
  #text = "";
  /** Pairs of a place in the buffer and the text that belongs there. */
  #splices: (number | string)[] | undefined;

  constructor() {
    this.#bytes = spareBytes ?? new Uint8Array(CAPACITY + LONGEST + 4);
    this.#view = spareView ?? new DataView(this.#bytes.buffer);
    spareBytes = spareView = undefined;
  }

  /** Gives the text. Nothing may be written after this. */
  finish(): string {
    this.#flush();
    spareBytes = this.#bytes;
    spareView = this.#view;
    return this.#text;
  }

  #flush(): number {
    const ascii = decoder.decode(this.#bytes.subarray(0, this.#at));
    const splices = this.#splices;
    let text = this.#text;
    let from = 0;
    for (let index = 0; splices !== undefined && index < splices.length; index += 2) {
      text += ascii.slice(from, (from = splices[index] as number));
      text += splices[index + 1] as string;
    }
    this.#text = text + ascii.slice(from);
    this.#splices = undefined;
    return (this.#at = 0);
  }

  /** Where to write the next piece. */
  #room(): number {
    return this.#at < CAPACITY ? this.#at : this.#flush();
  }

  byte(code: number): void {
    const at = this.#room();
    this.#bytes[at] = code;
    this.#at = at + 1;
  }

  word({ text, quads }: Word): void {
    if (quads === undefined) return this.raw(text);
    const at = this.#room();
    const view = this.#view;
    for (let index = 0; index < quads.length; index++) view.setInt32(at + 4 * index, quads[index]!, true);
    this.#at = at + text.length;
  }

  /** Any text, as it is. */
  raw(text: string): void {
    (this.#splices ??= []).push(this.#at, text);
  }

  /** Text that is known to be ASCII. */
  ascii(text: string): void {
    if (text.length > LONGEST) return this.raw(text);
    const at = this.#room();
    const bytes = this.#bytes;
    for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
    this.#at = at + text.length;
  }

  /** A string, in quotes. Gives `false` if it holds a lone surrogate. */
  string(text: string): boolean {
    const bytes = this.#bytes;
    const { length } = text;
    const at = this.#room() + 1;
    bytes[at - 1] = char.QUOTE;
    let copied = 0;
    if (length <= LONGEST_STRING) {
      for (; copied < length; copied++) {
        const code = text.charCodeAt(copied);
        if (code < char.SPACE || code > 0x7f || code === char.QUOTE || code === char.BACKSLASH) break;
        bytes[at + copied] = code;
      }
    }
    if (copied < length) {
      const body = escaped(text);
      if (body === undefined) return false;
      (this.#splices ??= []).push(at, body);
      copied = 0;
    }
    bytes[at + copied] = char.QUOTE;
    this.#at = at + copied + 1;
    return true;
  }

  /** A safe integer. */
  integer(value: number): void {
    if (value < 0) this.byte(char.MINUS);
    const size = Math.abs(value);
    if (size < 1e9) return this.digits(size, digitCount(size));
    const high = Math.floor(size / 1e9);
    this.digits(high, digitCount(high));
    this.digits(size - high * 1e9, 9);
  }

  /**
   * Writes the elements of a list from `from` on, with a comma after each, while they are natural numbers of at most
   * nine digits and not the last. Gives the index where it stopped. Such runs are common, and this spares a call for each.
   */
  naturals(list: readonly unknown[], from: number): number {
    const bytes = this.#bytes;
    let at = this.#at;
    let index = from;
    for (; index < list.length - 1; index++) {
      const item = list[index];
      if (typeof item !== "number" || (item | 0) !== item || item < 0 || item >= 1e9) break;
      if (at >= CAPACITY) {
        this.#at = at;
        at = this.#flush();
      }
      at = putDigits(bytes, at, item, digitCount(item));
      bytes[at++] = char.COMMA;
    }
    this.#at = at;
    return index;
  }

  /** The last `count` digits of a natural number below 2^31, with zeros in front where it has fewer. */
  digits(value: number, count: number): void {
    this.#at = putDigits(this.#bytes, this.#room(), value, count);
  }
}

function putDigits(bytes: Uint8Array, from: number, value: number, count: number): number {
  for (let at = from + count, rest = value | 0; at > from;) {
    const tens = (rest / 10) | 0;
    bytes[--at] = char.ZERO + rest - tens * 10;
    rest = tens;
  }
  return from + count;
}

/** Of a natural number below 10^9. */
function digitCount(value: number): number {
  if (value < 1e4) return value < 100 ? (value < 10 ? 1 : 2) : value < 1e3 ? 3 : 4;
  return value < 1e6 ? (value < 1e5 ? 5 : 6) : value < 1e7 ? 7 : value < 1e8 ? 8 : 9;
}
