import {
  BACKSLASH,
  CLOSE_BRACKET,
  CLOSE_PAREN,
  COMMA,
  HASH,
  NEWLINE,
  OPEN_BRACKET,
  OPEN_PAREN,
  PERCENT,
  QUOTE,
  STAR,
  isWordCharacter,
} from "./lexer.js";

const BETWEEN = 0;
const IN_WORD = 1;
const IN_STRING = 2;
const IN_ESCAPE = 3;
const IN_LINE = 4;

/**
 * Finds where a stream can be cut without splitting a token or a bracket. It sees each character once, so a large
 * value that arrives in small pieces is still parsed only once.
 */
export class Splitter {
  readonly #maxDepth: number;
  #state = BETWEEN;
  #depth = 0;
  /** The last character at the top level that is no white space. */
  #last = 0;

  constructor(maxDepth: number) {
    this.#maxDepth = maxDepth;
  }

  /** Gives the last such place in this piece, or 0. Text that can only be an error is cut at once, for the parser to report. */
  scan(text: string): number {
    let state = this.#state;
    let depth = this.#depth;
    let cut = 0;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (state === IN_STRING) {
        if (code === BACKSLASH) state = IN_ESCAPE;
        else if (code === NEWLINE) return i + 1;
        else if (code === QUOTE) {
          state = BETWEEN;
          if (depth === 0) cut = i + 1;
        }
      } else if (state === IN_ESCAPE) state = IN_STRING;
      else if (state === IN_LINE) state = code === NEWLINE ? BETWEEN : IN_LINE;
      else {
        if (depth === 0) {
          if (isWordCharacter(code)) {
            state = IN_WORD;
            this.#last = code;
            continue;
          }
          const blank = code <= 0x20;
          // A star belongs with the bracket after it, and a carriage return with its line feed.
          if (state === IN_WORD && this.#last !== STAR) cut = blank && code !== 0x0d ? i + 1 : i;
          const endsText = code === NEWLINE && this.#last === HASH;
          if (code === COMMA || endsText) cut = i + 1;
          if (!blank || endsText) this.#last = code;
          state = BETWEEN;
        }
        if (code === 0x20) continue;
        if (code === QUOTE) state = IN_STRING;
        else if (code === OPEN_BRACKET || code === OPEN_PAREN) {
          if (++depth > this.#maxDepth) return i + 1;
        } else if (code === CLOSE_BRACKET || code === CLOSE_PAREN) {
          if (--depth < 0) return i + 1;
          if (depth === 0) cut = i + 1;
        } else if (code === PERCENT || code === HASH) state = IN_LINE;
      }
    }
    this.#state = state;
    this.#depth = depth;
    return cut;
  }
}
