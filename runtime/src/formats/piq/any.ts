import { pb } from "../../binary/format.js";
import { GenError, mismatch, show } from "../../core/errors.js";
import type { Draft, RecordSchema } from "../../core/model.js";
import { Fault, unknownType, unsupported } from "../../values/fault.js";
import { sizeOfType } from "../../values/memory.js";
import { reformatJson } from "../json/layout.js";
import { parsing } from "../text/boundary.js";
import { checkedAny, embedded, unpack } from "../text/embedded.js";
import { XmlReader } from "../xml/reader.js";
import { readUntyped, writeUntyped } from "../xml/untyped.js";
import { isTypeName } from "./labels.js";
import { isVerbatim, looksLikeInteger } from "./literals.js";
import type { Reading, Writing } from "./options.js";
import { planOf, type Plan } from "./plan.js";
import { printNode } from "./print.js";
import { parseNodes } from "./syntax.js";
import { literal, typed, type Form, type Node } from "./tree.js";

/** Checks untyped JSON or XML, and lays it out as Piqi's formats keep it. */
function tidy(language: "json" | "xml", text: string, maxDepth: number, at?: number): string {
  return embedded(
    `invalid ${language.toUpperCase()}`,
    () => {
      if (language === "json") return reformatJson(text, "indent");
      const reader = new XmlReader(text);
      const { children } = parsing(text, () => reader.only((name) => readUntyped(reader, name, 1, maxDepth)));
      return writeUntyped({ name: "value", children }, "\n");
    },
    at,
  );
}

export function readAny(reader: Reading, plan: Plan, node: Node): object {
  const any = (plan.schema as RecordSchema).blank() as Draft;
  reader.limits.enter(node.at);
  if (reader.relaxed && node.kind !== "typed") checkIntegers(node);
  const language = node.kind === "form" && node.head.kind === "word" ? node.head.text : undefined;
  if (language === "json" || language === "xml") {
    const [text, ...more] = (node as Form).items;
    if (text?.kind !== "text" || more.length > 0)
      throw new Fault(`expected one verbatim text after ${language}`, node.at);
    any[language] = tidy(language, text.text, reader.limits.maxDepth, text.at);
  } else if (node.kind === "typed") {
    any.type = node.text;
    any.protobuf = encode(reader, node.text, node.value);
    if (any.protobuf === undefined) any.piq = printNode(node.value);
  } else any.piq = printNode(node);
  for (const held of Object.values(any))
    if (held !== undefined) reader.limits.keep(sizeOfType("string"), held, node.at);
  reader.limits.leave();
  return any;
}

/** Relaxed mode takes an integer that is too large for a word, which no other mode could read back. */
function checkIntegers(node: Node): void {
  if (node.kind === "named" || node.kind === "typed") checkIntegers(node.value);
  else if (node.kind === "list" || node.kind === "form") node.items.forEach(checkIntegers);
  else if (node.kind === "word" && looksLikeInteger(node.text)) {
    throw new Fault(`the integer ${show(node.text)} does not fit in 64 bits`, node.at);
  }
}

/** The binary form of a typed value, if its type is known and that form can hold it. */
function encode(reader: Reading, typeName: string, node: Node): Uint8Array | undefined {
  const schema = reader.options.registry?.findType(typeName);
  if (schema === undefined) return undefined;
  const value = reader.read(planOf(schema), node, undefined, false);
  try {
    return pb.gen(schema, value, { maxDepth: reader.limits.maxDepth });
  } catch (error) {
    // The conversion of an alias may refuse to encode what it decoded.
    if (error instanceof GenError) return undefined;
    throw error;
  }
}

export function writeAny(writer: Writing, value: unknown): Node {
  const { type, protobuf, piq, json, xml } = checkedAny(value);
  const { limits, options } = writer;
  const { maxDepth } = limits;
  const schema = type === undefined || piq !== undefined ? undefined : options.registry?.findType(type);
  let node: Node;
  if (piq !== undefined) {
    const nodes = embedded("invalid Piq", () => parsing(piq, () => parseNodes(piq, { relaxed: true, maxDepth })));
    if (nodes.length !== 1) throw new Fault(`a piqi-any holds ${nodes.length} Piq values, not one`);
    node = nodes[0]!;
  } else if (schema !== undefined && protobuf !== undefined) {
    node = writer.write(planOf(schema), unpack(schema, protobuf, limits), undefined);
  } else if (json !== undefined || xml !== undefined) {
    if (type !== undefined) options.warn?.(`Piq cannot hold the type "${type}" of JSON or XML in a piqi-any`);
    return json === undefined ? form("xml", tidy("xml", xml!, maxDepth)) : form("json", tidy("json", json, maxDepth));
  } else if (type === undefined) throw unsupported("a piqi-any holds nothing that Piq can write");
  else throw schema ? unsupported(`the type "${type}" of a piqi-any is given no value`) : unknownType(type);
  if (type === undefined) return node;
  if (!isTypeName(type)) throw unsupported(mismatch("a Piqi type name", type));
  return typed(type, node);
}

function form(language: string, text: string): Form {
  if (!isVerbatim(text)) throw unsupported(`verbatim text cannot hold a control character of this ${language} value`);
  return { kind: "form", at: -1, head: literal("word", language), items: [literal("text", text)] };
}
