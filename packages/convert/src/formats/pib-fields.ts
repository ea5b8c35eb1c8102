// The fields of a Protobuf message that is too long to hold: read one at a time.
import { SourceError } from "#ir";
import type { Place } from "#runtime/core";
import type { Reader } from "../entries.js";
import { tooLarge } from "../limits.js";

/** One field, as indexes into `bytes`. */
export interface WireField {
  readonly bytes: Uint8Array;
  readonly code: number;
  readonly wireType: number;
  /** Just after the tag. */
  readonly payload: number;
  /** Just after the length, if there is one. */
  readonly body: number;
  readonly end: number;
}

export class FieldSplitter implements Reader {
  pending = 0;
  /** Where in the stream the `bytes` of the current field begin. */
  base = 0;
  readonly #maxSize: number;
  readonly #take: (field: WireField) => void;
  /** The start of a field that is not yet whole. It grows with the bytes that arrive, never with what a length claims. */
  #held: Uint8Array[] = [];
  /** How many bytes that field is known to need. */
  #needed = 0;
  #start = 0;
  #at = 0;

  constructor(maxSize: number, take: (field: WireField) => void) {
    this.#maxSize = maxSize;
    this.#take = take;
  }

  push(chunk: Uint8Array): void {
    this.#held.push(chunk);
    this.pending += chunk.length;
    if (this.pending < this.#needed) return;
    const joined = this.#held.length === 1 ? chunk : Buffer.concat(this.#held);
    // A plain array, since cutting a `Buffer` into values costs several times as much.
    const bytes = new Uint8Array(joined.buffer, joined.byteOffset, joined.length);
    for (let field; (field = this.#next(bytes)); this.#start = field.end) this.#take(field);
    this.#held = this.#start < bytes.length ? [bytes.subarray(this.#start)] : [];
    this.pending = bytes.length - this.#start;
    this.base += this.#start;
    this.#start = 0;
  }

  end(): void {
    if (this.pending > 0) throw new SourceError("the stream ends inside an entry");
  }

  place(): Place {
    return { offset: this.base + this.#start };
  }

  #next(bytes: Uint8Array): WireField | undefined {
    this.#at = this.#start;
    this.#needed = 0;
    const tag = this.#varint(bytes);
    if (tag === undefined) return undefined;
    const wireType = tag % 8;
    if (tag < 8 || tag >= 2 ** 32 || (wireType > 2 && wireType !== 5)) throw new SourceError("this is not a pib entry");
    const payload = this.#at;
    const number = wireType === 1 ? 8 : wireType === 5 ? 4 : this.#varint(bytes);
    if (number === undefined) return undefined;
    const length = wireType === 0 ? 0 : number;
    if (length > this.#maxSize) throw new SourceError(tooLarge(this.#maxSize));
    const end = this.#at + length;
    if (end <= bytes.length) return { bytes, code: tag >>> 3, wireType, payload, body: this.#at, end };
    this.#needed = end - this.#start;
    return undefined;
  }

  /** `undefined` if the bytes stop inside it. A huge one is rounded, which is enough to refuse it. */
  #varint(bytes: Uint8Array): number | undefined {
    let value = 0;
    for (let scale = 1; this.#at < bytes.length; scale *= 128) {
      if (scale > 2 ** 63) throw new SourceError("a varint is longer than 10 bytes");
      const byte = bytes[this.#at++]!;
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
    return undefined;
  }
}
