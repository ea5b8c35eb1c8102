import { show } from "../../core/errors.js";
import type { Schema } from "../../core/model.js";
import { Fault, unknownReason } from "../../values/fault.js";
import { Limits } from "../../values/limits.js";
import { parsing } from "../text/boundary.js";
import type { PiqiOptions } from "../text/options.js";
import { locator, type Position } from "../text/position.js";
import { COMMA, ZERO, isDigit } from "./chars.js";
import { Scanner } from "./scanner.js";
import { skip } from "./skip.js";

/** The text of one JSON value, and where it begins in its file. */
export interface JsonText {
  readonly text: string;
  readonly origin?: Position | undefined;
  /** The text was made from a plain value, whose numbers are doubles and may have been rounded. */
  readonly plain?: boolean;
}

/** Reads one value of some type. */
export type Read<T = unknown> = (reader: Reader) => T;

/** What an enum reads as when `ignoreUnknown` drops its value. Whatever holds it leaves it out. */
export const SKIPPED = /*@__PURE__*/ Symbol("skipped");

/** A scanner, with the state of one call of `parse`. */
export class Reader extends Scanner {
  readonly source: JsonText;
  readonly options: PiqiOptions;
  readonly ignoreUnknown: boolean;
  readonly limits: Limits;
  #locate: ((offset: number) => Position) | undefined;

  constructor(source: JsonText, options: PiqiOptions, ignoreUnknown: boolean) {
    super(source.text);
    this.source = source;
    this.options = options;
    this.ignoreUnknown = options.ignoreUnknown ?? ignoreUnknown;
    this.limits = new Limits(options);
  }

  /** Reads the whole text as one value. Throws `ParseError`. */
  root(schema: Schema, read: Read): unknown {
    const parse = (): unknown => {
      const value = this.limits.keepValue(schema, read(this));
      this.end();
      return value;
    };
    return parsing(this.text, parse, this.source.origin);
  }

  /** Where the next token begins. */
  next(): number {
    this.peek();
    return this.at;
  }

  /**
   * Appends the elements that follow while each is a natural number of at most nine digits with a comma right after it,
   * and gives the list's length. Such runs are common, and this spares several calls for each.
   */
  naturals(list: unknown[]): number {
    const { text } = this;
    let first = this.at;
    let value = 0;
    for (let at = first; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (isDigit(code) && at - first < 9 && (value > 0 || at === first)) value = (value * 10 + (code - ZERO)) | 0;
      else if (code === COMMA && at > first) {
        list.push(value);
        value = 0;
        first = at + 1;
      } else break;
    }
    this.at = first;
    return list.length;
  }

  skipMember(): void {
    skip(this, { maxDepth: this.limits.maxDepth }, this.limits.depth, true);
  }

  /** Refuses or skips the member whose key was just read. */
  unknown(key: string, known: Iterable<string>): void {
    const { start } = this;
    if (!this.ignoreUnknown) throw new Fault(unknownReason(key, known), start, "unknown_field");
    this.skipMember();
    if (this.options.onWarning === undefined) return;
    this.#locate ??= locator(this.text, this.source.origin);
    const place = this.source.plain ? {} : this.#locate(start);
    this.options.onWarning({ reason: unknownReason(key, known), ...place });
  }

  /** The error for a key that came before. */
  duplicate(key: string, at = this.start): Fault {
    return new Fault(`the key ${show(key)} occurs twice`, at, "duplicate_field");
  }
}
