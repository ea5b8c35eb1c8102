const START_SIZE = 1 << 17;
/** Text is encoded in runs of about this length. */
const RUN = 1 << 12;

/** Where a writer gathers its output, as bytes, between two calls of `take`. */
export class OutputBuffer {
  #bytes = Buffer.allocUnsafeSlow(START_SIZE);
  #size = 0;
  #text = "";

  /**
   * A string built by appending is a tree of its pieces. Encoding it soon, while those are in the processor's cache
   * and before the collector has had to copy them, is much faster than encoding a whole chunk's output at once.
   */
  text(piece: string): void {
    this.#text += piece;
    if (this.#text.length >= RUN) this.#encode();
  }

  bytes(piece: Uint8Array): void {
    this.#reserve(piece.length);
    this.#bytes.set(piece, this.#size);
    this.#size += piece.length;
  }

  /** Up to 32 bits. */
  varint(value: number): void {
    this.#reserve(5);
    let rest = value >>> 0;
    for (; rest > 127; rest >>>= 7) this.#bytes[this.#size++] = rest | 128;
    this.#bytes[this.#size++] = rest;
  }

  take(): Uint8Array {
    this.#encode();
    const bytes = this.#bytes.subarray(0, this.#size);
    this.#size = 0;
    if (bytes.length <= 8 * START_SIZE) return Buffer.from(bytes);
    // One large value is neither copied nor leaves a large buffer behind.
    this.#bytes = Buffer.allocUnsafeSlow(START_SIZE);
    return bytes;
  }

  #encode(): void {
    const text = this.#text;
    this.#text = "";
    this.#reserve(text.length > START_SIZE ? Buffer.byteLength(text) : 3 * text.length);
    this.#size += this.#bytes.write(text, this.#size);
  }

  #reserve(more: number): void {
    if (this.#size + more <= this.#bytes.length) return;
    const grown = Buffer.allocUnsafeSlow(Math.max(this.#size + more, 2 * this.#bytes.length));
    this.#bytes.copy(grown, 0, 0, this.#size);
    this.#bytes = grown;
  }
}
