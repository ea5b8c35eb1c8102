import { ParseError } from "../../core/errors.js";
import type { TextStreamParser } from "../../core/format.js";
import { ChunkDecoder } from "../text/decode.js";
import { START, positionAt, type Position } from "../text/position.js";
import { tooLarge } from "./options.js";

/** Decodes chunks for a format's own stream parser, and holds that parser to the limit on one value. */
export class TextParser {
  readonly #decoder = new ChunkDecoder();
  readonly #parser: TextStreamParser;
  readonly #maxSize: number;
  #position: Position = START;

  constructor(parser: TextStreamParser, maxSize: number) {
    this.#parser = parser;
    this.#maxSize = maxSize;
  }

  push(chunk: string | Uint8Array): Iterable<unknown> {
    return this.#feed(this.#decoder.decode(chunk));
  }

  *end(): Iterable<unknown> {
    yield* this.#feed(this.#decoder.decode(new Uint8Array(0), true));
    yield* this.#parser.end();
  }

  *#feed(text: string): Iterable<unknown> {
    for (let at = 0; at < text.length;) {
      // Stopping just past the limit catches a value that is too large even where one chunk holds all of it.
      const piece = text.slice(at, at + Math.max(this.#maxSize - this.#parser.pending, 0) + 1);
      at += piece.length;
      yield* this.#parser.push(piece);
      this.#position = positionAt(piece, piece.length, this.#position);
      if (this.#parser.pending > this.#maxSize) {
        throw new ParseError(tooLarge(this.#maxSize, "characters"), { ...this.#position, code: "too_large" });
      }
    }
  }
}
