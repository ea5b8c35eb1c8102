import { putVarint } from "../../binary/varint.js";
import { emptyBytes } from "../../core/empty.js";
import { ParseError, type DataErrorCode } from "../../core/errors.js";
import { tooLarge } from "./options.js";

/** The bytes after their length as a varint, which is what Java's `writeDelimitedTo` writes. */
export function delimit(body: Uint8Array): Uint8Array {
  const prefixSize = Math.ceil((32 - Math.clz32(body.length | 1)) / 7);
  const frame = new Uint8Array(prefixSize + body.length);
  putVarint(frame, prefixSize, body.length);
  frame.set(body, prefixSize);
  return frame;
}

/** Finds length-delimited values in chunks that are cut anywhere. */
export class DelimitedParser {
  /** Where in the stream the length of the value that was given last begins. */
  offset = 0;
  readonly #parse: (body: Uint8Array) => unknown;
  readonly #maxSize: number;
  /** Where in the stream the current value's length begins. */
  #start = 0;
  #prefixSize = 0;
  #length = 0;
  #inBody = false;
  /** Gathers a body that spans chunks. It grows with the bytes that arrive, never with what a length claims. */
  #body = emptyBytes;
  #filled = 0;

  constructor(parse: (body: Uint8Array) => unknown, maxSize: number) {
    this.#parse = parse;
    this.#maxSize = maxSize;
  }

  *push(chunk: string | Uint8Array): Iterable<unknown> {
    if (typeof chunk === "string") this.#fail("expected bytes, found text; read the stream without an encoding");
    // Parsed values may be views of their input, and the source may fill the same buffer again.
    let copy: Uint8Array | undefined;
    for (let at = 0; at < chunk.length;) {
      while (!this.#inBody && at < chunk.length) this.#readPrefix(chunk[at++]!);
      if (!this.#inBody) return;
      const end = Math.min(at + this.#length - this.#filled, chunk.length);
      if (end - at === this.#length) yield this.#finish((copy ??= new Uint8Array(chunk)).subarray(at, end));
      else if (this.#gather(chunk.subarray(at, end))) yield this.#finish(this.#body);
      at = end;
    }
  }

  end(): Iterable<unknown> {
    if (this.#inBody) this.#fail(`the stream ends after ${this.#filled} of a value's ${this.#length} bytes`);
    if (this.#prefixSize > 0) this.#fail("the stream ends inside the length of a value");
    return [];
  }

  #readPrefix(byte: number): void {
    if (this.#prefixSize === 10) this.#fail("the length of a value is not a valid varint");
    this.#length += (byte & 0x7f) * 128 ** this.#prefixSize++;
    if (this.#length > this.#maxSize) this.#fail(tooLarge(this.#maxSize, "bytes"), "too_large");
    this.#inBody = byte < 0x80;
  }

  /** Returns whether the body is now whole. */
  #gather(part: Uint8Array): boolean {
    const filled = this.#filled + part.length;
    if (filled > this.#body.length) {
      const grown = new Uint8Array(Math.min(Math.max(filled * 2, 1024), this.#length));
      grown.set(this.#body);
      this.#body = grown;
    }
    this.#body.set(part, this.#filled);
    this.#filled = filled;
    return filled === this.#length;
  }

  #finish(body: Uint8Array): unknown {
    this.offset = this.#start;
    const bodyStart = this.#start + this.#prefixSize;
    this.#start = bodyStart + body.length;
    this.#prefixSize = this.#length = this.#filled = 0;
    this.#inBody = false;
    this.#body = emptyBytes;
    try {
      return this.#parse(body);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      const { reason, path, code, cause, offset = 0 } = error;
      throw new ParseError(reason, { path, code, cause, offset: bodyStart + offset });
    }
  }

  #fail(reason: string, code?: DataErrorCode): never {
    throw new ParseError(reason, { offset: this.#start, code });
  }
}
