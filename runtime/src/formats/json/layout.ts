import { decodeUtf8, encodeUtf8 } from "../../binary/platform.js";
import * as char from "./chars.js";
import { parsing } from "../text/boundary.js";
import type { Position } from "../text/position.js";
import { Scanner } from "./scanner.js";
import { skip } from "./skip.js";

/**
 * | style | layout |
 * | --- | --- |
 * | `compact` | no white space |
 * | `indent` | each member and element on a line of its own, as `JSON.stringify(value, null, 2)` has it |
 * | `fit` | Piqi's: what fits on a line stays on it, and arrays of scalars fill their lines |
 */
export type JsonStyle = "compact" | "indent" | "fit";

/** In the `fit` style a line is shorter than this, in bytes, and no indentation is deeper than `MAX_INDENT`. */
const MARGIN = 78;
const MAX_INDENT = 68;

/** Untyped JSON may be the text of a typed value, which takes several brackets for one of its levels. */
const MAX_UNTYPED_DEPTH = 1000;

/** The most memory that is kept from one call to the next. */
const KEPT = 1 << 16;

// The work is done on bytes, which are faster to read and to append than strings, and are what Piqi counts as columns.
let input: Uint8Array = /*@__PURE__*/ new Uint8Array(0);
let output: Uint8Array = /*@__PURE__*/ new Uint8Array(0);
/** How much of `output` is written, and where its last line begins. */
let size = 0;
let lineStart = 0;

/** Checks a text of one JSON value and lays it out. Numbers and strings keep their spelling. Throws `ParseError`. */
export function reformatJson(text: string, style: JsonStyle, origin?: Position, maxDepth = MAX_UNTYPED_DEPTH): string {
  const reformat = (): string => {
    const scanner = new Scanner(text);
    skip(scanner, { maxDepth }, 0);
    scanner.end();
    return layOut(style === "fit" ? layOut(text, "compact") : text, style);
  };
  return parsing(text, reformat, origin);
}

/** Lays out valid JSON. For the `fit` style it must be compact. */
export function layOut(text: string, style: JsonStyle): string {
  try {
    const room = Math.max(KEPT, text.length * 3);
    if (input.length < room) input = new Uint8Array(room);
    const end = encodeUtf8(input, 0, text);
    size = lineStart = 0;
    if (style === "fit") fit(end);
    else spread(end, style === "indent");
    return decodeUtf8(output, 0, size);
  } finally {
    if (input.length > KEPT) input = new Uint8Array(0);
    if (output.length > KEPT) output = new Uint8Array(0);
  }
}

function reserve(more: number): void {
  if (size + more <= output.length) return;
  const larger = new Uint8Array(Math.max(KEPT, 2 * (size + more)));
  larger.set(output.subarray(0, size));
  output = larger;
}

function put(byte: number): void {
  reserve(1);
  output[size++] = byte;
}

function copy(from: number, to: number): void {
  reserve(to - from);
  const source = input;
  const target = output;
  const shift = size - from;
  for (let at = from; at < to; at++) target[at + shift] = source[at]!;
  size = to + shift;
}

function newLine(indent: number): void {
  reserve(indent + 1);
  const target = output;
  let at = size;
  target[at++] = char.NEWLINE;
  lineStart = at;
  for (size = at + indent; at < size; at++) target[at] = char.SPACE;
}

function opens(byte: number): boolean {
  return byte === char.OPEN_OBJECT || byte === char.OPEN_ARRAY;
}

function closes(byte: number): boolean {
  return byte === char.CLOSE_OBJECT || byte === char.CLOSE_ARRAY;
}

/** Where the scalar that begins at `from` ends. */
function scalarEnd(from: number, end: number): number {
  const source = input;
  let at = from + 1;
  if (source[from] === char.QUOTE) {
    for (let byte; (byte = source[at++]) !== char.QUOTE;) if (byte === char.BACKSLASH) at++;
  } else {
    for (let byte; at < end && (byte = source[at]!) > char.SPACE && byte !== char.COMMA && !closes(byte);) at++;
  }
  return at;
}

function spread(end: number, indented: boolean): void {
  let indent = 0;
  let previous = 0;
  for (let at = 0; at < end;) {
    const byte = input[at++]!;
    if (byte <= char.SPACE) continue;
    if (opens(previous)) indent += 2;
    if (closes(byte)) indent -= 2;
    if (indented) {
      if (previous === char.COMMA || opens(previous) !== closes(byte)) newLine(indent);
      else if (previous === char.COLON) put(char.SPACE);
    }
    if (byte === char.QUOTE) copy(at - 1, (at = scalarEnd(at - 1, end)));
    else put(byte);
    previous = byte;
  }
}

/** Where the value at `from` ends if it is an atom, which is never broken: a scalar, `[]` or `{}`. Otherwise -1. */
function atomEnd(from: number, end: number): number {
  if (!opens(input[from]!)) return scalarEnd(from, end);
  return closes(input[from + 1]!) ? from + 2 : -1;
}

function fit(end: number): void {
  let indent = 0;
  for (let at = 0; at < end;) {
    const byte = input[at]!;
    if (byte === char.COMMA || closes(byte)) {
      if (byte !== char.COMMA) newLine(Math.min((indent -= 2), MAX_INDENT));
      put(byte);
      if (byte === char.COMMA) newLine(Math.min(indent, MAX_INDENT));
      at++;
      continue;
    }
    let to = atomEnd(at, end);
    if (to >= 0 && to < end && input[to] === char.COLON) {
      copy(at, ++to);
      to = atomEnd((at = to), end);
      if (to < 0 || size - lineStart + 1 + (to - at) < MARGIN) put(char.SPACE);
      else newLine(Math.min(indent + 2, MAX_INDENT));
    }
    if (to >= 0) copy(at, to);
    // The root's length is known, which spares most values a first try.
    else if ((at === 0 && end >= MARGIN) || (to = oneLine(at)) < 0) {
      put(input[at]!);
      newLine(Math.min((indent += 2), MAX_INDENT));
      to = input[at] === char.OPEN_ARRAY ? fill(at + 1, end, Math.min(indent, MAX_INDENT)) : at + 1;
    }
    at = to;
  }
}

/** Writes the object or array at `from` on the current line and gives its end, or gives -1 if it does not fit. */
function oneLine(from: number): number {
  reserve(MARGIN + 4);
  const source = input;
  const target = output;
  const limit = lineStart + MARGIN;
  let to = size;
  let depth = 0;
  for (let at = from; to < limit;) {
    let byte = source[at++]!;
    if (closes(byte) && !opens(source[at - 2]!)) target[to++] = char.SPACE;
    target[to++] = byte;
    if (byte === char.QUOTE) {
      do {
        target[to++] = byte = source[at++]!;
        if (byte === char.BACKSLASH) target[to++] = source[at++]!;
      } while (byte !== char.QUOTE && to < limit);
    } else if (byte === char.COMMA || byte === char.COLON) target[to++] = char.SPACE;
    else if (opens(byte)) {
      depth++;
      if (!closes(source[at]!)) target[to++] = char.SPACE;
    } else if (closes(byte) && --depth === 0 && to < limit) {
      size = to;
      return at;
    }
  }
  return -1;
}

/** If the elements that begin at `from` are all atoms, fills lines with them. Gives where to go on. */
function fill(from: number, end: number, indent: number): number {
  for (let at = from - 1; input[at] !== char.CLOSE_ARRAY;) if ((at = atomEnd(at + 1, end)) < 0) return from;
  for (let at = from; ;) {
    let to = atomEnd(at, end);
    const last = input[to] === char.CLOSE_ARRAY;
    if (!last) to++;
    if (at > from) {
      if (size - lineStart + 1 + (to - at) < MARGIN) put(char.SPACE);
      else newLine(indent);
    }
    copy(at, (at = to));
    if (last) return at;
  }
}
