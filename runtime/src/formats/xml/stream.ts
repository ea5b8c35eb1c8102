import type { TextStreamParser } from "../../core/format.js";
import { MAX_DEPTH } from "../../core/limits.js";
import type { Schema } from "../../core/model.js";
import { parsing } from "../text/boundary.js";
import { START, positionAt, type Position } from "../text/position.js";
import type { XmlOptions } from "./options.js";
import { XmlParser } from "./parse.js";
import { DocumentSplitter } from "./split.js";

const END = /*@__PURE__*/ Symbol();

/** Reads documents that follow one another. */
export class XmlStreamParser implements TextStreamParser {
  readonly #schema: Schema;
  readonly #options: XmlOptions;
  readonly #splitter: DocumentSplitter;
  #held = "";
  #origin: Position = START;
  #latest = (): Position => START;

  constructor(schema: Schema, options: XmlOptions = {}) {
    this.#schema = schema;
    this.#options = options;
    // A level is at most two elements: the entry of a map and its value.
    this.#splitter = new DocumentSplitter(2 * (options.maxDepth ?? MAX_DEPTH) + 2);
  }

  get pending(): number {
    return this.#held.length;
  }

  /** Where the value that was given last begins. */
  get position(): Position {
    return this.#latest();
  }

  push(text: string): Iterable<unknown> {
    const complete = this.#splitter.push(text);
    if (complete > 0) return this.#take(text.slice(0, complete), text.slice(complete));
    this.#held += text;
    return [];
  }

  end(): Iterable<unknown> {
    return this.#take("", "");
  }

  #take(last: string, rest: string): Iterable<unknown> {
    // `join` gives a flat string, which is faster to index than what `+` gives.
    const text = [this.#held, last].join("");
    const origin = this.#origin;
    this.#held = rest;
    this.#origin = positionAt(text, text.length, origin);
    return this.#documents(new XmlParser(text, this.#options, origin), origin);
  }

  *#documents(parser: XmlParser, origin: Position): Generator<unknown> {
    let start = 0;
    this.#latest = () => parser.locate(start);
    const next = (): unknown => {
      const name = parser.root();
      start = parser.start;
      return name === undefined ? END : parser.value(this.#schema, name);
    };
    for (let value; (value = parsing(parser.text, next, origin)) !== END;) yield value;
  }
}
