import * as char from "./chars.js";
import { START, positionAt, type Position } from "../text/position.js";
import type { JsonText } from "./reader.js";

/** Up to the next bracket, or string that is cut or has an escape. The count bounds the engine's backtracking stack. */
const FILLER = /(?:[^"{}[\]]*"[^"\\\n]*"){0,100}[^"{}[\]]*/y;

/**
 * Cuts a stream of JSON values into the text of each, however the stream itself is cut. It only matches brackets and
 * quotes: a broken value comes out like any other, and whoever parses it says what is wrong.
 */
export class JsonSplitter {
  /** How many characters are held for a value that is not yet complete. */
  pending = 0;
  #held: string[] = [];
  /** Where the held text begins, or else the next chunk. */
  protected position: Position = START;
  /** The values are the elements of an array, so its punctuation ends a number or a word. */
  protected inArray = false;
  #depth = 0;
  #inside: "space" | "word" | "brackets" | "string" | "escape" = "space";

  push(chunk: string): Iterable<JsonText> {
    const values: JsonText[] = [];
    let from = 0;
    for (let end = this.scan(chunk, 0); end >= 0; end = this.scan(chunk, from)) {
      values.push(this.finish(chunk.slice(from, end)));
      from = end;
    }
    this.hold(chunk.slice(from));
    return values;
  }

  end(): Iterable<JsonText> {
    return this.#inside === "space" ? [] : [this.finish("")];
  }

  protected get betweenValues(): boolean {
    return this.#inside === "space";
  }

  /** Keeps the start of a value, or passes over what stands between two. */
  protected hold(rest: string): void {
    if (this.#inside === "space") this.position = positionAt(rest, rest.length, this.position);
    else {
      this.#held.push(rest);
      this.pending += rest.length;
    }
  }

  protected finish(tail: string): JsonText {
    const text = this.#held.length === 0 ? tail : this.#held.splice(0).join("") + tail;
    const origin = this.position;
    this.position = positionAt(text, text.length, origin);
    this.#inside = "space";
    this.#depth = this.pending = 0;
    return { text, origin };
  }

  /** Where the current value ends, or -1 if not in this chunk. */
  protected scan(chunk: string, from: number): number {
    let inside = this.#inside;
    let depth = this.#depth;
    const { length } = chunk;
    for (let at = from; at < length; at++) {
      if (inside === "brackets") {
        FILLER.lastIndex = at;
        FILLER.test(chunk);
        if ((at = FILLER.lastIndex) === length) break;
      }
      let code = chunk.charCodeAt(at);
      if (inside === "string") {
        while (code !== char.QUOTE && code !== char.BACKSLASH && code !== char.NEWLINE && ++at < length) {
          code = chunk.charCodeAt(at);
        }
        if (code === char.BACKSLASH) inside = "escape";
        // No string holds a line break: waiting for its quote would swallow the values that follow.
        else if (code === char.NEWLINE || (code === char.QUOTE && depth === 0)) return at + 1;
        else if (code === char.QUOTE) inside = "brackets";
      } else if (inside === "escape") inside = "string";
      else if (inside === "word") {
        if (char.isSpace(code) || code === char.QUOTE || code === char.OPEN_OBJECT || code === char.OPEN_ARRAY)
          return at;
        if (this.inArray && (code === char.COMMA || code === char.CLOSE_ARRAY)) return at;
      } else if (code === char.QUOTE) inside = "string";
      else if (code === char.OPEN_OBJECT || code === char.OPEN_ARRAY) {
        inside = "brackets";
        depth++;
      } else if (code === char.CLOSE_OBJECT || code === char.CLOSE_ARRAY) {
        if (--depth <= 0) return at + 1;
      } else if (inside === "space" && !char.isSpace(code)) inside = "word";
    }
    this.#inside = inside;
    this.#depth = depth;
    return -1;
  }
}
