import { ParseError } from "../../core/errors.js";
import type { Schema } from "../../core/model.js";
import { messageOf } from "../../core/types.js";
import { positionAt, type Position } from "../text/position.js";
import { CLOSE_ARRAY, COMMA, OPEN_ARRAY, isSpace } from "./chars.js";
import { COMMENT, TRAILING_COMMA } from "./dialect.js";
import { wellKnown } from "./proto/known.js";
import type { JsonText } from "./reader.js";
import { JsonSplitter } from "./splitter.js";

/** Whether one value of the type may itself be a JSON array. */
export function readsArray(schema: Schema, mapping: "piqi" | "proto"): boolean {
  const message = messageOf(schema);
  if (message === undefined) return false;
  const form = mapping === "proto" ? wellKnown(message)?.form : undefined;
  return message.kind === "list" || form === "ListValue" || form === "Value";
}

/** A `JsonSplitter` that gives the elements of a top-level array one by one, and never holds the array. */
export class JsonArraySplitter extends JsonSplitter {
  /** What came last in the array that is open. */
  #last: "bracket" | "element" | "comma" = "bracket";
  #lastComma: Position | undefined;

  /** Throws `ParseError` for a fault in the array's own punctuation, after the elements before it. */
  override *push(chunk: string): Iterable<JsonText> {
    for (let from = 0; from < chunk.length;) {
      if (this.betweenValues) from = this.#passPunctuation(chunk, from);
      const end = this.scan(chunk, from);
      if (end < 0) return this.hold(chunk.slice(from));
      yield this.finish(chunk.slice(from, end));
      from = end;
    }
  }

  override *end(): Iterable<JsonText> {
    yield* super.end();
    if (this.inArray) throw new ParseError('the text ends inside an array, before its "]"', this.position);
  }

  /** Gives where the next value's text begins, which may be with white space. */
  #passPunctuation(chunk: string, from: number): number {
    for (let at = from; at < chunk.length; at++) {
      const code = chunk.charCodeAt(at);
      if (isSpace(code)) continue;
      if (!this.inArray && code !== OPEN_ARRAY) break;
      if (this.inArray && this.#last !== "element" && code !== COMMA && code !== CLOSE_ARRAY) {
        this.#last = "element";
        break;
      }
      const place = positionAt(chunk.slice(from, at), at - from, this.position);
      this.#punctuate(code, place);
      this.position = { line: place.line, column: place.column + 1 };
      from = at + 1;
    }
    return from;
  }

  #punctuate(code: number, place: Position): void {
    if (!this.inArray) {
      this.inArray = true;
      this.#last = "bracket";
    } else if (code === CLOSE_ARRAY) {
      if (this.#last === "comma") throw new ParseError(TRAILING_COMMA, this.#lastComma);
      this.inArray = false;
    } else if (code === COMMA) {
      if (this.#last !== "element") throw new ParseError('expected a JSON value, found ","', place);
      this.#last = "comma";
      this.#lastComma = place;
    } else {
      const isComment = "/#".includes(String.fromCharCode(code));
      throw new ParseError(isComment ? COMMENT : 'expected "," or "]" after an element of the array', place);
    }
  }
}
