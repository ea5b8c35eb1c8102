import { MAX_DEPTH } from "../../core/limits.js";
import { Fault, depthExceeded } from "../../values/fault.js";
import { chain, linksOf, type Link } from "./labels.js";
import {
  CLOSE_BRACKET,
  CLOSE_PAREN,
  COLON,
  COMMA,
  DOT,
  END,
  HASH,
  Lexer,
  OPEN_BRACKET,
  OPEN_PAREN,
  QUOTE,
  STAR,
  type LexerOptions,
} from "./lexer.js";
import { list, named, type Node } from "./tree.js";

export interface SyntaxOptions extends LexerOptions {
  readonly maxDepth?: number | undefined;
  /** Expand nothing: `.a.b` stays one name, and parentheses and `.a* [ … ]` stay forms. */
  readonly asWritten?: boolean | undefined;
}

const MAX_KNOWN = 1000;

/** Beyond this, abbreviations may add one name for each character of the text. */
const FREE_REPEATS = 1_000_000;
/** A longer name counts as several. */
const USUAL_NAME = 32;

const DIRECTIVE = /\(:(?:[\w./-]*\/)?[\w-]+\)/y;

/** How many brackets, parentheses and chained names may be open. One level of a value can take several of them. */
export function syntaxDepth(maxDepth = MAX_DEPTH): number {
  return 4 * maxDepth + 4;
}

/** The top-level items of a text. Throws `Fault`. */
export function parseNodes(text: string, options: SyntaxOptions = {}): Node[] {
  const parser = new Parser(text, options);
  const nodes: Node[] = [];
  while (parser.peek() !== END) {
    parser.item(nodes);
    if (parser.peek() === COMMA) parser.index++;
  }
  return nodes;
}

/** Builds the tree, and expands the abbreviations as it goes. */
export class Parser extends Lexer {
  /** The text ended after a name. In a stream, its value may still come. */
  endsOpen = false;
  readonly #options: SyntaxOptions;
  /** How many more levels may open. */
  #room: number;
  /** How many brackets and parentheses are open. */
  #open = 0;
  #repeated = 0;
  /** The labels that were taken apart already. Data repeats a few of them many times. */
  #known: Map<string, readonly Link[]> | undefined;

  constructor(text: string, options: SyntaxOptions) {
    super(text, options);
    this.#options = options;
    this.#room = syntaxDepth(options.maxDepth);
  }

  /** Reads the item at hand. An abbreviation may stand for any number of items. */
  item(items: Node[]): void {
    this.#item(this.peek(), items);
  }

  #item(code: number, items: Node[]): void {
    if (code === DOT || code === COLON) this.#labelled(code, items);
    else if (code === OPEN_PAREN) this.#form(items);
    else items.push(this.#value(code));
  }

  #value(code: number): Node {
    if (code === QUOTE) return this.string();
    if (code === HASH) return this.verbatim();
    if (code !== OPEN_BRACKET && code !== OPEN_PAREN) return this.word();
    const start = this.index;
    if (code === OPEN_BRACKET) {
      const items = this.#items(this.index++, CLOSE_BRACKET);
      return list(items, this.base + start, this.base + this.index - 1);
    }
    const items: Node[] = [];
    this.#form(items);
    if (items.length !== 1) throw this.fault("a name with several values can stand only in a list", start);
    return items[0]!;
  }

  #descend(levels: number, index: number): void {
    this.#room -= levels;
    if (this.#room < 0) throw depthExceeded(this.#options.maxDepth ?? MAX_DEPTH, this.base + index);
  }

  #items(start: number, closing: number): Node[] {
    this.#descend(1, start);
    this.#open++;
    const items: Node[] = [];
    for (let code = this.peek(); code !== closing;) {
      if (code === END) throw this.fault(`this "${this.text[start]}" is never closed`, start);
      this.#item(code, items);
      code = this.peek();
      if (code === COMMA) {
        this.index++;
        code = this.peek();
      }
    }
    this.index++;
    this.#room++;
    this.#open--;
    return items;
  }

  /** The names of the label that was just read from `start`. They count as open until the caller gives their room back. */
  #links(start: number): readonly Link[] {
    const label = this.text.slice(start, this.index);
    let links = (this.#known ??= new Map<string, readonly Link[]>()).get(label);
    if (links === undefined) {
      links = linksOf(label, this.base + start, this.#room + 1);
      if (this.#options.asWritten && links.length <= this.#room) {
        links = [{ isType: label.startsWith(":"), text: label.slice(1), offset: 0 }];
      }
      if (this.#known.size < MAX_KNOWN) this.#known.set(label, links);
    }
    this.#descend(links.length - 1, start);
    return links;
  }

  #labelled(code: number, items: Node[]): void {
    const start = this.index;
    const text = this.label();
    const links = code === DOT && this.plainLabel && text.charCodeAt(0) > 0x40 ? undefined : this.#links(start);
    const at = this.base + start;
    const next = this.peek();
    if (next === STAR && this.#skipStar()) {
      const values = this.#items(this.index++, CLOSE_BRACKET);
      this.#splice(links ?? [{ isType: false, text, offset: 0 }], values, at, true, items);
    } else {
      let value: Node | undefined;
      if (next === END) this.endsOpen = true;
      else if (next !== DOT && next !== COLON && next !== CLOSE_BRACKET && next !== CLOSE_PAREN && next !== COMMA) {
        if (next !== OPEN_PAREN || !this.#atDirective()) value = this.#value(next);
      }
      items.push(links === undefined ? named(text, value, at) : chain(links, value, at, true));
    }
    if (links !== undefined) this.#room += links.length - 1;
  }

  /** `piqi` writes `:shop/carrier.post` and then a line `(:shop/order)`, with nothing to keep them apart. */
  #atDirective(): boolean {
    if (this.#open > 0 || this.text[this.index - 1] !== "\n") return false;
    DIRECTIVE.lastIndex = this.index;
    return DIRECTIVE.test(this.text);
  }

  /** Moves from a lone `*` to its `[`. A star with more behind it starts a word. */
  #skipStar(): boolean {
    if (/[^\s[%]/.test(this.text[this.index + 1] ?? "")) return false;
    this.index++;
    if (this.peek() !== OPEN_BRACKET) throw this.fault('expected "[" after "*"');
    return true;
  }

  /** Gives each value the label. */
  #splice(links: readonly Link[], values: Node[], at: number, starred: boolean, items: Node[]): void {
    if (this.#options.asWritten) {
      const end = this.base + this.index - 1;
      items.push({ kind: "form", at, head: chain(links, undefined, at, false), items: values, end, starred });
    } else if (starred || values.length > 1) {
      // Hundreds of names, or one long one, repeated for each of many values, would make a small text fill the memory.
      for (const { text } of links) this.#repeated += Math.ceil(text.length / USUAL_NAME) * values.length;
      if (this.#repeated > FREE_REPEATS + this.index)
        throw new Fault("this abbreviation repeats too many names", at, "too_large");
      for (const value of values) items.push(chain(links, value, value.at, false));
    } else items.push(chain(links, values[0], at, false));
  }

  #form(items: Node[]): void {
    const start = this.index++;
    const at = this.base + start;
    const code = this.peek();
    if (code === DOT || code === COLON) {
      const from = this.index;
      this.label();
      const links = this.#links(from);
      this.#splice(links, this.#items(start, CLOSE_PAREN), at, false, items);
      this.#room += links.length - 1;
      return;
    }
    this.#descend(1, start);
    const head = this.#value(code);
    this.#room++;
    const values = this.#items(start, CLOSE_PAREN);
    if (values.length > 0 && head.kind !== "word") {
      throw this.fault("only a word, a name or a type name can start a form that has arguments", start);
    }
    // A word in parentheses is a form with no arguments, not the word.
    if (head.kind !== "word" && !this.#options.asWritten) items.push(head);
    else items.push({ kind: "form", at, head, items: values, end: this.base + this.index - 1, starred: false });
  }
}
