import { decodeUtf8 } from "../../binary/platform.js";
import { shortestDigits } from "./decimal.js";
import { escaped } from "./strings.js";
import * as char from "./chars.js";

/** When this many bytes are written they become text, so the buffer never grows. */
const CAPACITY = 1 << 15;

/** The longest piece that is copied into bytes. The buffer has this much room past its capacity. */
const LONGEST = 64;

/** A longer string is cheaper to splice in than to copy. */
const LONGEST_STRING = 32;

// All outputs share one buffer: the compiler knows the address and the size of a constant, and spares most checks.
const bytes = /*@__PURE__*/ new Uint8Array(CAPACITY + LONGEST + 8);
const view = /*@__PURE__*/ (() => new DataView(bytes.buffer))();

/** Node reads bytes as Latin-1, faster than as UTF-8, so there the buffer can also hold most European letters. */
const latin1Slice = /*@__PURE__*/ (() =>
  (globalThis as { Buffer?: { prototype?: { latin1Slice?: Slice } } }).Buffer?.prototype?.latin1Slice)();
const LAST_BYTE = latin1Slice === undefined ? 0x7f : 0xff;
type Slice = (this: Uint8Array, start: number, end: number) => string;

/** The output whose bytes are in the buffer. */
let active: Output | undefined;

/** Fixed text, such as a key, made ready to be copied eight bytes at a time. */
export interface Word {
  readonly text: string;
  readonly length: number;
  /** The bytes, read as doubles. Printable ASCII never makes a NaN, whose bits could change. */
  readonly eights: readonly number[] | undefined;
}

export function word(text: string): Word {
  const { length } = text;
  if (length > LONGEST || !/^[ -~]*$/.test(text)) return { text, length, eights: undefined };
  const eights: number[] = [];
  const eight = new DataView(new ArrayBuffer(8));
  for (let from = 0; from < length; from += 8) {
    for (let at = 0; at < 8; at++) eight.setUint8(at, text.charCodeAt(from + at) || char.SPACE);
    eights.push(eight.getFloat64(0, true));
  }
  return { text, length, eights };
}

/**
 * Builds a text. Appending with `+` leaves a tree with a node for each piece, and walking that took most of the time.
 * So punctuation, keys, numbers and short strings go into a buffer, a byte for each character. Long strings, and those
 * with wider characters, are slow to turn into bytes and back, and are spliced in as they are.
 */
export class Output {
  #at = 0;
  #text = "";
  /** Pairs of a place in the buffer and the text that belongs there. */
  #splices: (number | string)[] | undefined;
  /** How many characters those texts have. */
  #spliced = 0;

  /** The text that `write` makes of a value. A user's conversion may call `gen` within `gen`, so calls may nest. */
  collect(write: (value: unknown, output: this) => void, value: unknown): string {
    const outer = active;
    if (outer !== undefined) outer.#flush();
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- it marks the buffer's user
    active = this;
    try {
      write(value, this);
      this.#flush();
      return this.#text;
    } finally {
      active = outer;
    }
  }

  #flush(): number {
    const written = latin1Slice?.call(bytes, 0, this.#at) ?? decodeUtf8(bytes, 0, this.#at);
    const splices = this.#splices;
    if (splices === undefined) this.#text += written;
    else {
      let from = 0;
      for (let index = 0; index < splices.length; index += 2) {
        splices[index] = written.slice(from, (from = splices[index] as number));
      }
      splices.push(written.slice(from));
      this.#text += splices.join("");
    }
    this.#splices = undefined;
    this.#spliced = 0;
    return (this.#at = 0);
  }

  /** Where to write the next piece. */
  #room(): number {
    return this.#at < CAPACITY ? this.#at : this.#flush();
  }

  byte(code: number): void {
    const at = this.#room();
    bytes[at] = code;
    this.#at = at + 1;
  }

  word(word: Word): void {
    const { eights } = word;
    if (eights === undefined) return this.raw(word.text);
    const at = this.#room();
    for (let index = 0; index < eights.length; index++) view.setFloat64(at + 8 * index, eights[index]!, true);
    this.#at = at + word.length;
  }

  /** Any text, as it is. */
  raw(text: string): void {
    (this.#splices ??= []).push(this.#at, text);
  }

  /** Text that is known to be ASCII. */
  ascii(text: string): void {
    if (text.length > LONGEST) return this.raw(text);
    const at = this.#room();
    for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
    this.#at = at + text.length;
  }

  /** A string, in quotes. Gives `false` if it holds a lone surrogate. */
  string(text: string): boolean {
    const { length } = text;
    const at = this.#room() + 1;
    bytes[at - 1] = char.QUOTE;
    let checked = 0;
    let bits = 0;
    if (length <= LONGEST_STRING) {
      for (; checked < length; checked++) {
        const code = text.charCodeAt(checked);
        if (code < 0x20 || code === 0x22 || code === 0x5c || code >= 0xd800) break;
        bits |= code;
        bytes[at + checked] = code;
      }
    }
    let end = at + length;
    if (checked < length || bits > LAST_BYTE) {
      const body = checked < length ? escaped(text) : text;
      if (body === undefined) return false;
      (this.#splices ??= []).push((end = at), body);
      this.#spliced += body.length;
    }
    bytes[end] = char.QUOTE;
    this.#at = end + 1;
    // V8 maps new pages for each string of over 128 kB. Only the result should be one, and not its pieces too.
    if (this.#spliced > CAPACITY) this.#flush();
    return true;
  }

  /** A safe integer. */
  integer(value: number): void {
    let at = this.#room();
    if (value < 0) bytes[at++] = char.MINUS;
    const size = Math.abs(value);
    if (size < 1e9) this.#at = putNatural(at, size | 0);
    else {
      const high = Math.floor(size / 1e8);
      this.#at = putEight(putNatural(at, high | 0), (size - high * 1e8) | 0);
    }
  }

  /** A number with a fraction, as `String` spells it. Gives `false`, with nothing written, if it is no everyday one. */
  fraction(value: number): boolean {
    const digits = shortestDigits(value);
    if (digits === undefined) return false;
    const { high, low, point } = digits;
    let at = this.#room();
    if (value < 0) bytes[at++] = char.MINUS;
    view.setInt32(at + 1, ZEROS);
    // The digits go one place too far; those before the point then move back to make room for it.
    const first = at + (point > 0 ? 1 : 2 - point);
    bytes[first] = char.ZERO + ((high / 1e8) | 0);
    let end = putEight(first + 1, high % 1e8);
    if (low !== 0) end = putEight(end, low);
    if (point <= 0) bytes[at++] = char.ZERO;
    for (let left = point; left > 0; left--, at++) bytes[at] = bytes[at + 1]!;
    bytes[at] = char.DOT;
    while (bytes[end - 1] === char.ZERO) end--;
    this.#at = end;
    return true;
  }

  /**
   * Writes the elements of a list from `from` on, with a comma after each, while they are integers of at most nine
   * digits, from `min` up, and not the last. Gives the index where it stopped. This spares a call for each.
   */
  integers(list: readonly unknown[], from: number, min: number): number {
    let index = from;
    for (; index < list.length - 1; index++) {
      const item = list[index];
      if (typeof item !== "number" || (item | 0) !== item || item < min || item >= 1e9) break;
      const at = this.#room();
      const sign = item >> 31;
      bytes[at] = 0x2d;
      const end = putNatural(at - sign, (item ^ sign) - sign);
      bytes[end] = 0x2c;
      this.#at = end + 1;
    }
    return index;
  }

  /** `integers`, for the numbers that `fraction` takes. */
  fractions(list: readonly unknown[], from: number): number {
    let index = from;
    for (; index < list.length - 1; index++) {
      const item = list[index];
      if (typeof item !== "number" || !this.fraction(item)) break;
      bytes[this.#at++] = char.COMMA;
    }
    return index;
  }

  /** The last `count` digits of a natural number below 2^31, with zeros in front where it has fewer. */
  digits(value: number, count: number): void {
    const from = this.#room();
    this.#at = from + count;
    for (let at = from + count, rest = value | 0; at > from; rest = (rest / 10) | 0) {
      bytes[--at] = char.ZERO + (rest % 10);
    }
  }
}

const ZEROS = 0x30303030;

/** The four digits of a number below 10^4, one in each byte, the first lowest. Both halves are divided at once. */
function fourDigits(value: number): number {
  const hundreds = Math.imul(value, 5243) >> 19;
  const pairs = hundreds | ((value - Math.imul(hundreds, 100)) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0x000f000f;
  return tens | ((pairs - Math.imul(tens, 10)) << 8);
}

/** A number below 10^8, with zeros in front. Gives where it ends. */
function putEight(at: number, value: number): number {
  const high = (value / 10000) | 0;
  view.setInt32(at, fourDigits(high) | ZEROS, true);
  view.setInt32(at + 4, fourDigits(value - high * 10000) | ZEROS, true);
  return at + 8;
}

/** A number below 10^4. Its length is worked out with no branch, since data makes that hard to predict. */
function putShort(at: number, value: number): number {
  const zeros = ((value - 10) >>> 31) + ((value - 100) >>> 31) + ((value - 1000) >>> 31);
  view.setInt32(at, (fourDigits(value) | ZEROS) >> (zeros << 3), true);
  return at + 4 - zeros;
}

/** A number below 10^9. */
function putNatural(from: number, value: number): number {
  if (value < 1e4) return putShort(from, value);
  if (value >= 1e8) return putEight(putShort(from, (value / 1e8) | 0), value % 1e8);
  const at = putShort(from, (value / 1e4) | 0);
  view.setInt32(at, fourDigits(value % 1e4) | ZEROS, true);
  return at + 4;
}
