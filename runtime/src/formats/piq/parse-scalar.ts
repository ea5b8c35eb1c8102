import { strictUtf8 } from "../../binary/strict-utf8.js";
import { toUtf8 } from "../../binary/utf8.js";
import { show } from "../../core/errors.js";
import { fitsFloat, toInteger, type ScalarInfo } from "../../core/scalars.js";
import { Fault, invalid } from "../../values/fault.js";
import { clip } from "../text/clip.js";
import { floatOf, integerOf, isAscii, looksLikeInteger, textToBytes } from "./literals.js";
import type { StringFormat } from "./plan.js";
import type { Node } from "./tree.js";

/** A node as an error message shows it. */
export function describe(node: Node): string {
  switch (node.kind) {
    case "string":
      return show(node.text);
    case "raw":
      return show(strictUtf8(node.bytes) ?? "binary data");
    case "binary":
      return "a literal with bytes above \\x7f";
    case "text":
      return "verbatim text";
    case "list":
      return "a list";
    case "form":
      return "a form in parentheses";
    case "name":
    case "named":
      return `.${clip(node.text)}`;
    case "typename":
    case "typed":
      return `:${clip(node.text)}`;
    default:
      return clip(node.text);
  }
}

export function expected(what: string, node: Node, hint = ""): Fault {
  return invalid(`expected ${what}, found ${describe(node)}${hint}`, node.at);
}

/** Whether a node that has no name looks like a value of this scalar. Its range does not count. */
export function suitsScalar({ kind }: ScalarInfo, node: Node, format: StringFormat, relaxed: boolean): boolean {
  switch (node.kind) {
    case "int":
    case "float":
    case "bool":
      if (kind === "string") return relaxed;
      return node.kind === "int" ? kind === "integer" || kind === "float" : kind === node.kind;
    case "word":
      return kind === "string" && (relaxed || format === "word");
    case "text":
      return kind === "string" && format !== "word";
    case "string":
      return kind === "string" || (kind === "bytes" && isAscii(node.text));
    case "binary":
      return kind === "bytes";
    case "raw":
      return kind === "bytes" || (kind === "string" && strictUtf8(node.bytes) !== undefined);
    default:
      return false;
  }
}

export function readInteger(info: ScalarInfo, node: Node): unknown {
  const literal = node.kind === "int" ? integerOf(node.text) : undefined;
  const value = literal === undefined ? literal : toInteger(info, literal);
  if (value !== undefined) return value;
  const what = info.unsigned ? "an unsigned integer" : "an integer";
  if (node.kind !== "int" && !(node.kind === "word" && looksLikeInteger(node.text))) throw expected(what, node);
  if (info.unsigned && node.text.startsWith("-")) throw expected(what, node);
  throw invalid(`${describe(node)} is out of range for ${info.base} (${info.min} to ${info.max})`, node.at);
}

export function readFloat(info: ScalarInfo, node: Node): number {
  if (node.kind === "int") return Number(integerOf(node.text));
  if (node.kind !== "float") throw expected("a number", node);
  const value = floatOf(node.text);
  if (value !== undefined && (info.base === "double" || fitsFloat(value))) return value;
  throw invalid(`${describe(node)} is out of range for ${info.base}`, node.at);
}

export function readBool(node: Node): boolean {
  if (node.kind !== "bool") throw expected("true or false", node);
  return node.text === "true";
}

export function readString(node: Node, format: StringFormat, relaxed: boolean): string {
  switch (node.kind) {
    case "string":
      return node.text;
    case "text":
      if (format === "word") throw expected("a word", node);
      return node.text;
    case "word":
    case "int":
    case "float":
    case "bool":
      if (relaxed || format === "word") return node.text;
      throw expected("a string", node, " (put it in quotes)");
    case "raw": {
      const text = strictUtf8(node.bytes);
      if (text !== undefined) return text;
      throw invalid("expected a string, found data that is not UTF-8", node.at);
    }
    default:
      throw expected("a string", node);
  }
}

export function readBytes(node: Node, relaxed: boolean): Uint8Array {
  if (node.kind === "raw") return node.bytes;
  if (node.kind === "binary" || (node.kind === "string" && isAscii(node.text))) return textToBytes(node.text);
  if (node.kind === "string")
    throw invalid("a binary cannot hold Unicode characters; write its bytes as \\x..", node.at);
  const isWord = node.kind === "word" || node.kind === "int" || node.kind === "float" || node.kind === "bool";
  if (isWord && relaxed) return toUtf8(node.text);
  throw expected("a binary in quotes", node);
}
