import { Fault } from "#runtime/values";
import type { Lexer } from "./lexer.js";
import type { StringValue } from "./tree.js";

/** A run of plain text, a surrogate pair, or one escape. A lone backslash is a faulty escape. */
const PIECE =
  /[^\\]+|\\(?:([0-7]{1,3})|[xX]([\da-fA-F]{1,2})|u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|([abfnrtv\\?'"]))?/g;

const LETTERS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** Reads adjacent string literals as one. They are joined as bytes, since a character may be split between two. */
export function parseString(lexer: Lexer, what: string): StringValue {
  if (!lexer.is("string")) throw lexer.expected(what);
  const start = lexer.start();
  const raw: string[] = [];
  const offsets: number[] = [];
  while (lexer.is("string")) {
    offsets.push(lexer.offset + 1);
    raw.push(lexer.next());
  }
  const bodies = raw.map((literal) => literal.slice(1, -1));
  const node: StringValue = { kind: "string", value: bodies.join(""), raw, span: lexer.spanFrom(start) };
  if (!node.value.includes("\\")) return node;

  const bytes: number[] = [];
  bodies.forEach((body, index) => unescapeInto(bytes, body, offsets[index]!));
  const data = Uint8Array.from(bytes);
  node.value = new TextDecoder("utf-8", { ignoreBOM: true }).decode(data);
  const encoded = new TextEncoder().encode(node.value);
  if (encoded.length !== data.length || encoded.some((byte, index) => byte !== data[index])) node.bytes = bytes;
  return node;
}

function unescapeInto(bytes: number[], body: string, offset: number): void {
  for (const { 0: piece, 1: octal, 2: hex, 3: high, 4: low, 5: short, 6: long, 7: letter, index } of body.matchAll(
    PIECE,
  )) {
    if (octal) bytes.push(parseInt(octal, 8) & 0xff);
    else if (hex) bytes.push(parseInt(hex, 16));
    else if (letter) bytes.push(LETTERS[letter] ?? letter.charCodeAt(0));
    else if (high) pushText(bytes, String.fromCharCode(parseInt(high, 16), parseInt(low!, 16)));
    else if (short ?? long) {
      const code = parseInt((short ?? long)!, 16);
      if (code > 0x10ffff) throw new Fault(`${piece} is beyond the last Unicode character`, offset + index);
      pushCode(bytes, code);
    } else if (piece !== "\\") pushText(bytes, piece);
    else throw new Fault(`invalid escape "${body.slice(index, index + 2)}"`, offset + index);
  }
}

function pushText(bytes: number[], text: string): void {
  for (const character of text) pushCode(bytes, character.codePointAt(0)!);
}

/** UTF-8, except that a lone surrogate gets three bytes of its own, as it does from protoc. */
function pushCode(bytes: number[], code: number): void {
  const more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  bytes.push([0, 0xc0, 0xe0, 0xf0][more]! | (code >> (6 * more)));
  for (let shift = 6 * (more - 1); shift >= 0; shift -= 6) bytes.push(0x80 | ((code >> shift) & 0x3f));
}
