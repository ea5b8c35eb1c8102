import type { Schema } from "../../core/model.js";
import { piqiJsonName, piqiTypeName } from "../../core/names.js";
import { messageOf } from "../../core/types.js";
import { PIQI_ANY } from "../../modules/piqi-any.js";
import { Fault, unsupported } from "../../values/fault.js";
import { generatingValue, parsing } from "../text/boundary.js";
import { CLOSE_OBJECT, COMMA, OPEN_OBJECT } from "./chars.js";
import { jsonFormat, type JsonFormat } from "./format.js";
import { writeString } from "./gen-scalar.js";
import { writerOf } from "./gen.js";
import { layOut } from "./layout.js";
import type { PiqiJsonOptions } from "./options.js";
import { word } from "./output.js";
import { readerOf } from "./parse.js";
import { escapeDel } from "./piqi/del.js";
import { piqiWriteRules } from "./piqi/gen.js";
import { piqiReadRules } from "./piqi/parse.js";
import { PIQI_TYPE, leadingType } from "./piqi/type-key.js";
import { Reader, type JsonText } from "./reader.js";
import { Scanner } from "./scanner.js";
import { Writer } from "./writer.js";

/** How a root value stands in the text: only an object or an array may stand alone. */
type Root = "object" | "array" | "any" | "scalar";

const TYPE_KEY = /*@__PURE__*/ word('{"piqi_type":');

function rootOf(schema: Schema): Root {
  const message = messageOf(schema);
  if (message === undefined) return "scalar";
  return message.typeName === PIQI_ANY ? "any" : message.kind === "list" ? "array" : "object";
}

export function genPiqiJson(schema: Schema, value: unknown, options: PiqiJsonOptions = {}, plain = false): string {
  return generatingValue(schema, value, options, () => {
    const compact = new Writer(options, plain).collect((root, to) => writeRoot(schema, root, to, options), value);
    const tagged = options.piqiType ? compact : keepTypeField(schema, compact, plain);
    return escapeDel(options.pretty ? layOut(tagged, "fit") : tagged);
  });
}

/** A field called `piqi_type` that holds the type's own name would be skipped in reading, unless that name comes first. */
function keepTypeField(schema: Schema, text: string, plain: boolean): string {
  if (!text.startsWith(TYPE_KEY.text) || rootOf(schema) !== "object") return text;
  const tag = TYPE_KEY.text + JSON.stringify(piqiTypeName(schema));
  if (!text.startsWith(tag)) return text;
  if (plain) throw unsupported("a plain value cannot tell this piqi_type field from the name of its type");
  return `${tag},${text.slice(1)}`;
}

function writeRoot(schema: Schema, value: unknown, writer: Writer, options: PiqiJsonOptions): void {
  const write = writerOf(piqiWriteRules(options), schema);
  const root = rootOf(schema);
  const name = options.piqiType === true ? piqiTypeName(schema) : options.piqiType;
  // The extended form names its type itself.
  if (root === "any" && options.extendedAny && (!name || name === PIQI_ANY)) return write(value, writer);
  if (!name && (root === "object" || root === "array")) return write(value, writer);
  if (name) {
    writer.word(TYPE_KEY);
    writeString(name, writer);
    if (root === "object") return write(value, writer, true);
  }
  writer.ascii(name ? ',"value":' : '{"value":');
  write(value, writer);
  writer.byte(CLOSE_OBJECT);
}

export function parsePiqiJson(schema: Schema, source: JsonText, options: PiqiJsonOptions = {}): unknown {
  return new Reader(source, options, true).root(schema, (reader) => unwrap(schema, reader));
}

function unwrap(schema: Schema, reader: Reader): unknown {
  const read = readerOf(piqiReadRules, schema);
  const root = rootOf(schema);
  const code = reader.peek();
  if (root === "array" && code !== OPEN_OBJECT) return read(reader);
  if (root !== "object" && code !== OPEN_OBJECT) throw reader.expected('{"value": ...}');
  const { at } = reader;
  const name = leadingType(reader, root === "object" ? () => hasTypeField(schema) : undefined);
  const end = reader.at;
  const extended = root === "any" && name === PIQI_ANY && !(reader.take(COMMA) && isWrapper(reader.key()));
  if (!extended && name !== undefined && (name === piqiTypeName(schema) || !hasTypeField(schema))) {
    reader.hideFirstMember(at, end);
  }
  reader.at = at;
  if (root === "object" || extended) return read(reader);
  if (!reader.openObject() || !isWrapper(reader.key())) throw new Fault('expected {"value": ...}', at);
  const value = read(reader);
  if (!reader.take(CLOSE_OBJECT)) throw reader.expected('"}" after the value');
  return value;
}

/** Piqi wrote `_` before version 0.6. */
function isWrapper(key: string): boolean {
  return key === "value" || key === "_";
}

/** Whether `piqi_type` may be the record's own data. */
function hasTypeField(schema: Schema): boolean {
  const message = messageOf(schema);
  return message?.kind !== "list" && message?.fields.some((field) => piqiJsonName(field) === PIQI_TYPE) === true;
}

/** The type that a value names in its first member, for a stream of mixed types. Throws `ParseError`. */
export function peekPiqiType({ text, origin }: JsonText): string | undefined {
  return parsing(text, () => leadingType(new Scanner(text)), origin);
}

/** Piqi's JSON mapping. */
export const piqiJson: JsonFormat<PiqiJsonOptions> = /*@__PURE__*/ jsonFormat("piqiJson", {
  gen: genPiqiJson,
  parse: parsePiqiJson,
});
