import { isSpace } from "./chars.js";

/** What ends each kind of markup that is not a tag, by how it opens. */
const MISC = [
  ["<?", "?>"],
  ["<!--", "-->"],
  ["<![CDATA[", "]]>"],
  ["<!", ">"],
] as const;

/**
 * Finds where documents end in a stream, looking at each character once. It checks nothing: where the text cannot be
 * a document it reports an end at once, and the reader then names the fault.
 */
export class DocumentSplitter {
  readonly #maxDepth: number;
  #depth = 0;
  /** What ends the markup that the last piece stopped in; empty in text. */
  #closer = "";
  /** How the tag that is being read changes the depth. */
  #step = 0;
  /** The end of the last piece, where it may be the first part of an opener or a closer. */
  #carry = "";

  constructor(maxDepth: number) {
    this.#maxDepth = maxDepth;
  }

  /** Takes the next piece, and gives how much of it belongs to documents that are now complete. */
  push(piece: string): number {
    const text = this.#carry + piece;
    let complete = 0;
    let at = 0;
    while (at < text.length) {
      if (this.#closer === "") {
        if (this.#depth === 0) {
          while (at < text.length && isSpace(text.charCodeAt(at))) at++;
          if (at < text.length && text[at] !== "<") return piece.length;
        }
        const open = text.indexOf("<", at);
        at = open < 0 ? text.length : this.#enter(text, open);
        if (this.#closer === "") break;
      }
      const end = text.indexOf(this.#closer, at);
      if (end < 0) {
        at = Math.max(at, text.length - 2);
        break;
      }
      at = end + this.#closer.length;
      this.#closer = "";
      if (this.#step === 0) continue;
      if (this.#step < 0 || text.charCodeAt(end - 1) !== 0x2f) this.#depth += this.#step;
      if (this.#depth < 0 || this.#depth > this.#maxDepth) return piece.length;
      if (this.#depth === 0) complete = at - this.#carry.length;
    }
    this.#carry = text.slice(at);
    return complete;
  }

  /** Notes what kind of markup opens here and moves past the opener, unless the text stops too soon to tell. */
  #enter(text: string, open: number): number {
    if (open + 1 >= text.length) return open;
    const second = text.charCodeAt(open + 1);
    if (second !== 0x21 && second !== 0x3f) {
      this.#closer = ">";
      this.#step = second === 0x2f ? -1 : 1;
      return open + 1;
    }
    for (const [opener, closer] of MISC) {
      if (text.startsWith(opener, open)) {
        this.#closer = closer;
        this.#step = 0;
        return open + opener.length;
      }
      if (text.length - open < opener.length && opener.startsWith(text.slice(open))) break;
    }
    return open;
  }
}
