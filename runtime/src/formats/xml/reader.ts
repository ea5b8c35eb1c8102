import { show, type DataErrorCode } from "../../core/errors.js";
import { Fault, invalid } from "../../values/fault.js";
import { clip } from "../text/clip.js";
import { checkCharacters, isName, isSpace, resolveReference } from "./chars.js";
import { DECLARATION, checkComment, checkDoctype, checkInstruction } from "./misc.js";
import type { Attribute, Namespaces } from "./namespaces.js";

const LESS = 0x3c;
const GREATER = 0x3e;
const SLASH = 0x2f;
const AMPERSAND = 0x26;
const BANG = 0x21;
const QUESTION = 0x3f;
const BRACKET = 0x5d;

/** An attribute up to the quote that opens its value. */
const ATTRIBUTE = /([^\s<>/="']+)[ \t\r\n]*=[ \t\r\n]*(["'])/y;

/**
 * A strict pull reader for the XML that Piqi allows: no entity declarations, and attributes and namespaces only as
 * far as a `Namespaces` takes them.
 * It builds no tree and never recurses, so its caller decides how deep a document may go. `@rgrove/parse-xml`, which
 * the tests compare it with, does both: it is several times slower, and deep input overflows its stack.
 */
export class XmlReader {
  readonly text: string;
  at = 0;
  /** Where the element that was opened last begins. */
  start = 0;
  /** That element was `<name/>`, and its end is yet to be reported. */
  empty = false;
  readonly #namespaces: Namespaces | undefined;
  /** `#namespaces` holds the innermost open element. */
  #scoped = false;

  constructor(text: string, namespaces?: Namespaces) {
    this.text = text;
    this.#namespaces = namespaces;
  }

  /** Opens the root of the next document and gives its name, or `undefined` at the end of the text. */
  root(): string | undefined {
    this.#skipSpace();
    if (this.text.startsWith(DECLARATION, this.at)) this.at += DECLARATION.length;
    this.#skipBlank(true);
    if (this.text.startsWith("<!DOCTYPE", this.at)) {
      const from = this.at + 9;
      checkDoctype(this.#through(9, ">", "DOCTYPE"), from);
      this.#skipBlank();
    } else if (this.at >= this.text.length) return undefined;
    if (this.text.charCodeAt(this.at) !== LESS) throw this.#expected("an XML element");
    const name = this.open(true);
    if (this.takeNil(name)) throw invalid("the root cannot be nil: a document holds a value", this.start);
    return name;
  }

  /** Lets `read` take the open root of the one document that the text must hold. */
  only<T>(read: (name: string) => T): T {
    const name = this.root();
    if (name === undefined) throw this.#expected("an XML element");
    const result = read(name);
    this.#skipBlank();
    if (this.at < this.text.length) throw this.#expected("the end of the input");
    return result;
  }

  /** Whether another element follows inside `parent`. If none does, `parent` is closed. */
  hasChild(parent: string): boolean {
    if (this.#takeEmpty()) return false;
    this.#skipBlank();
    if (this.text.charCodeAt(this.at) !== LESS || this.#isCdata()) {
      // Text where a record belongs is sound XML.
      throw this.#expected(
        `an element or </${clip(parent)}>`,
        this.at < this.text.length ? "invalid_value" : undefined,
      );
    }
    return !this.#close(parent);
  }

  /** Opens the next element if it is plainly `<name>`. A right guess saves cutting out the name and looking it up. */
  openIf(name: string): boolean {
    if (this.#scoped || !this.#isTag(this.at + 1, name)) return false;
    this.start = this.at;
    this.at += name.length + 2;
    return true;
  }

  /** Opens the next element and gives its name, without a prefix. */
  open(isRoot = false): string {
    const start = (this.start = this.at++);
    let name = this.#name();
    const prefixed = !isName(name);
    if (prefixed && !/^[^:]+:./.test(name)) throw new Fault(`${show(name)} is not an element name`, start);
    const attributes = this.#namespaces && this.#attributes();
    if (prefixed || attributes !== undefined || this.#scoped) {
      if (this.#namespaces === undefined) throw new Fault("namespaces are not allowed", start);
      name = this.#namespaces.enter(name, attributes ?? [], start, isRoot);
      this.#scoped = true;
    }
    this.#skipSpace();
    this.empty = this.text.charCodeAt(this.at) === SLASH;
    if (this.empty) this.at++;
    if (this.text.charCodeAt(this.at) !== GREATER) {
      const attribute = !this.#namespaces && /^[^\s<>=]+\s*=/.test(this.text.slice(this.at, this.at + 200));
      throw attribute ? new Fault("attributes and namespaces are not allowed", this.at) : this.#expected('">"');
    }
    this.at++;
    return name;
  }

  /** Whether the element that was just opened has `xsi:nil`. If so, it is closed. */
  takeNil(name: string): boolean {
    if (!this.#scoped || !this.#namespaces!.nil) return false;
    const { start } = this;
    if (this.characters().trim() !== "" || this.atChild(name)) throw invalid("a nil element must be empty", start);
    return true;
  }

  /** The text of the open element, which is then closed. */
  content(name: string): string {
    if (this.#takeEmpty()) return "";
    const text = this.characters();
    if (!this.#close(name)) throw invalid(`expected text in <${clip(name)}>, found an element`, this.at);
    return text;
  }

  /** The text up to the next tag, with references resolved, CDATA unwrapped, comments dropped and line ends made LF. */
  characters(): string {
    if (this.empty) return "";
    const { text } = this;
    let result = "";
    for (;;) {
      const from = this.at;
      let at = from;
      let plain = true;
      let code = 0;
      for (; at < text.length; at++) {
        code = text.charCodeAt(at);
        if (code === LESS || code === AMPERSAND) break;
        if (code < 0x20 ? code !== 0x0a : code >= 0xd800 || code === BRACKET) plain = false;
      }
      const run = text.slice(from, at);
      if (!plain && run.includes("]]>")) throw new Fault('"]]>" must be written "]]&gt;"', from + run.indexOf("]]>"));
      result += plain ? run : normalise(run, from);
      this.at = at;
      if (at >= text.length) return result;
      if (code === AMPERSAND) result += this.#reference();
      else if (this.#isCdata()) result += normalise(this.#through(9, "]]>", "CDATA section"), at + 9);
      else if (!this.#skipMisc()) return result;
    }
  }

  /** After `characters`: whether an element follows inside `parent`. If none does, `parent` is closed. */
  atChild(parent: string): boolean {
    return !this.#takeEmpty() && !this.#close(parent);
  }

  #takeEmpty(): boolean {
    if (!this.empty) return false;
    this.empty = false;
    if (this.#scoped) this.#leaveScope();
    return true;
  }

  #leaveScope(): void {
    this.#namespaces!.leave();
    this.#scoped = this.#namespaces!.open.length > 0;
  }

  /** Those of the start tag that is being read, or `undefined` for none. */
  #attributes(): Attribute[] | undefined {
    const { text } = this;
    let attributes: Attribute[] | undefined;
    while (isSpace(text.charCodeAt(this.at))) {
      this.#skipSpace();
      const at = (ATTRIBUTE.lastIndex = this.at);
      const [opening, name, quote] = ATTRIBUTE.exec(text) ?? [];
      if (opening === undefined) break;
      this.at += opening.length;
      (attributes ??= []).push({ name: name!, value: this.#attributeValue(quote!), at });
    }
    return attributes;
  }

  /** It may not hold `>`, so that a stream's splitter finds the same end of the tag. No URI does. */
  #attributeValue(quote: string): string {
    const { text } = this;
    let value = "";
    for (;;) {
      const from = this.at;
      while (this.at < text.length && text[this.at] !== quote && !"<>&".includes(text[this.at]!)) this.at++;
      value += normalise(text.slice(from, this.at), from).replace(/[\t\n]/g, " ");
      if (text.charCodeAt(this.at) !== AMPERSAND) break;
      value += this.#reference();
    }
    if (text[this.at] !== quote) throw new Fault(`expected the ${quote} that ends the attribute`, this.at);
    this.at++;
    return value;
  }

  /** Reads the end tag of the open element, unless an element begins here. */
  #close(name: string): boolean {
    if (!this.#scoped) return this.#closeTag(name);
    const { open } = this.#namespaces!;
    if (!this.#closeTag(open[open.length - 1]!.tag)) return false;
    this.#leaveScope();
    return true;
  }

  #closeTag(name: string): boolean {
    const start = this.at;
    if (start + 1 >= this.text.length) throw this.#expected(`</${clip(name)}>`);
    if (this.text.charCodeAt(start + 1) !== SLASH) return false;
    if (this.#isTag(start + 2, name)) {
      this.at += name.length + 3;
      return true;
    }
    this.at += 2;
    const found = this.#name();
    if (found !== name) throw new Fault(`expected </${clip(name)}>, found the end of ${show(found)}`, start);
    this.#skipSpace();
    if (this.text.charCodeAt(this.at) !== GREATER) throw this.#expected('">"');
    this.at++;
    return true;
  }

  #isTag(at: number, name: string): boolean {
    const { text } = this;
    const { length } = name;
    if (at + length >= text.length || text.charCodeAt(at + length) !== GREATER) return false;
    for (let i = 0; i < length; i++) if (text.charCodeAt(at + i) !== name.charCodeAt(i)) return false;
    return true;
  }

  #isCdata(): boolean {
    return this.text.charCodeAt(this.at + 1) === BANG && this.text.startsWith("<![CDATA[", this.at);
  }

  #name(): string {
    const { text, at: from } = this;
    let at = from;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === GREATER || code === SLASH || code === LESS || isSpace(code)) break;
    }
    this.at = at;
    return text.slice(from, at);
  }

  #reference(): string {
    const start = this.at;
    const name = /^&([^\s&;<]+);/.exec(this.text.slice(start, start + 64))?.[1];
    if (name === undefined) throw new Fault('"&" must be written "&amp;"', start);
    this.at += name.length + 2;
    return resolveReference(name, start);
  }

  #skipSpace(): void {
    const { text } = this;
    let { at } = this;
    while (at < text.length && isSpace(text.charCodeAt(at))) at++;
    this.at = at;
  }

  #skipBlank(beforeRoot = false): void {
    do this.#skipSpace();
    while (this.at + 1 < this.text.length && this.text.charCodeAt(this.at) === LESS && this.#skipMisc(beforeRoot));
  }

  /** Skips a comment, a processing instruction or an XML declaration. In a stream, comments may stand before that. */
  #skipMisc(beforeRoot = false): boolean {
    const start = this.at;
    const second = this.text.charCodeAt(start + 1);
    if (second === QUESTION) checkInstruction(this.#through(2, "?>", "processing instruction"), start + 2, beforeRoot);
    else if (second === BANG && this.text.startsWith("<!--", start))
      checkComment(this.#through(4, "-->", "comment"), start + 4);
    else return false;
    return true;
  }

  /** Moves past `closer`, and gives what stands between it and the `opener` characters here. */
  #through(opener: number, closer: string, what: string): string {
    const from = this.at + opener;
    const end = this.text.indexOf(closer, from);
    if (end < 0) throw new Fault(`this ${what} is never closed`, this.at);
    this.at = end + closer.length;
    return this.text.slice(from, end);
  }

  #expected(what: string, code?: DataErrorCode): Fault {
    const rest = /^.[^<\r\n]*/s.exec(this.text.slice(this.at, this.at + 50))?.[0];
    return new Fault(
      `expected ${what}, found ${rest === undefined ? "the end of the input" : show(rest)}`,
      this.at,
      code,
    );
  }
}

function normalise(text: string, offset: number): string {
  return checkCharacters(text, offset).replace(/\r\n?/g, "\n");
}
