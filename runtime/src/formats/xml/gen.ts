import { pb } from "../../binary/format.js";
import { GenError, ParseError, show } from "../../core/errors.js";
import { MAX_DEPTH, tooDeep } from "../../core/limits.js";
import type { Draft, Field, ListSchema, RecordSchema, Schema, Type, VariantSchema } from "../../core/model.js";
import { mismatch } from "../../core/scalars.js";
import { PIQI_ANY, type PiqiAny } from "../../modules/piqi-any.js";
import { getField, isAbsent, type Case } from "../../values/record.js";
import { Fault, convert, parsing, within } from "../text/fault.js";
import { entryFields } from "../text/map-entry.js";
import { isName } from "./chars.js";
import { elementName } from "./members.js";
import { DECLARATION } from "./misc.js";
import type { XmlOptions } from "./options.js";
import { XmlReader } from "./reader.js";
import { enumWriter, scalarWriter } from "./scalars.js";
import { indented, readUntyped, writeUntyped, type Element } from "./untyped.js";

interface Context {
  readonly options: XmlOptions;
  readonly maxDepth: number;
  depth: number;
}

/**
 * Writes elements. Each writer is made for one `line`: the line break and indentation before its elements, empty when
 * there is no layout. That way a tag and its layout are one ready string.
 */
type Writer = (value: unknown, context: Context) => string;

type Composite = RecordSchema | VariantSchema | ListSchema;
type Cache = WeakMap<Schema, Map<string, Writer>>;

const roots: Cache = /*@__PURE__*/ new WeakMap();
const contents: Cache = /*@__PURE__*/ new WeakMap();

function cached(cache: Cache, schema: Schema, line: string, make: () => Writer): Writer {
  let byLine = cache.get(schema);
  if (byLine === undefined) cache.set(schema, (byLine = new Map()));
  let writer = byLine.get(line);
  if (writer === undefined) byLine.set(line, (writer = make()));
  return writer;
}

/** One document. It throws `Fault`. */
export function genDocument(schema: Schema, value: unknown, options: XmlOptions = {}): string {
  const line = options.pretty ? "\n" : "";
  const write = cached(roots, schema, line, () => elementWriter(schema, "value", line));
  return DECLARATION + write(value, { options, maxDepth: options.maxDepth ?? MAX_DEPTH, depth: 0 });
}

interface Tags {
  readonly open: string;
  readonly close: string;
  /** The element around children that have their own lines. */
  readonly around: (children: string) => string;
}

function tagsOf(name: string, line: string): Tags {
  if (!isName(name)) throw new Fault(`${show(name)} cannot be the name of an XML element`);
  // `join` gives flat strings, where `+` gives trees that every document would have to walk again.
  const open = [line, "<", name, ">"].join("");
  const end = [line, "</", name, ">"].join("");
  const empty = [line, "<", name, "/>"].join("");
  return { open, close: ["</", name, ">"].join(""), around: (children) => (children ? open + children + end : empty) };
}

function elementWriter(type: Type, name: string, line: string): Writer {
  const { open, close, around } = tagsOf(name, line);
  if (typeof type === "string" || type.kind === "enum") {
    const text = typeof type === "string" ? scalarWriter(type) : enumWriter(type);
    return (value) => open + text(value) + close;
  }
  if (type.kind === "alias") {
    const write = elementWriter(type.fields[0].type, name, line);
    return type.conversion === undefined ? write : (value, context) => write(convert(type, "encode", value), context);
  }
  if (type.typeName === PIQI_ANY) return (value, context) => writeAny(value, name, line, context);
  // Made on first use, since types refer to each other in circles.
  let children: Writer | undefined;
  return (value, context) => {
    if (++context.depth > context.maxDepth) throw new Fault(tooDeep(context.maxDepth));
    children ??= cached(contents, type, line, () => childrenWriter(type, indented(line)));
    const out = around(children(value, context));
    context.depth--;
    return out;
  };
}

function childrenWriter(schema: Composite, line: string): Writer {
  if (schema.kind === "list") return repeated(elementWriter(schema.fields[0].type, "item", line));
  return schema.kind === "variant" ? optionWriter(schema, line) : fieldsWriter(schema.typeName, schema.fields, line);
}

function repeated(write: Writer): Writer {
  return (items, context) => {
    if (!Array.isArray(items)) throw new Fault(mismatch("an array", items));
    let out = "";
    let index = 0;
    try {
      for (; index < items.length; index++) out += write(items[index], context);
    } catch (error) {
      throw within(error, undefined, index);
    }
    return out;
  };
}

function mapWriter(map: Field, line: string): Writer {
  const { around } = tagsOf(elementName(map), line);
  const [writeKey, writeValue] = entryFields(map, "required").map((part) => fieldWriter(part, indented(line)));
  return (entries, context) => {
    if ((entries as Map<unknown, unknown> | undefined)?.[Symbol.toStringTag] !== "Map") {
      throw new Fault(mismatch("a Map", entries));
    }
    let out = "";
    for (const [key, value] of entries as Map<unknown, unknown>) {
      try {
        out += around(writeKey!(key, context) + writeValue!(value, context));
      } catch (error) {
        throw within(error, undefined, key);
      }
    }
    return out;
  };
}

function fieldWriter(field: Field, line: string): Writer {
  if (field.mode === "map") return mapWriter(field, line);
  const write = elementWriter(field.type, elementName(field), line);
  if (field.mode === "repeated") return repeated(write);
  if (field.mode !== "implicit") return write;
  return (value, context) => (isAbsent(field, value) ? "" : write(value, context));
}

function fieldsWriter(typeName: string, fields: readonly Field[], line: string): Writer {
  const writers = fields.map((field) => fieldWriter(field, line));
  const oneofs = [...new Set(fields.flatMap((field) => field.oneof ?? []))];
  return (value, context) => {
    const record = asObject(typeName, value);
    for (const oneof of oneofs) checkOneof(record, oneof, fields);
    let out = "";
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index]!;
      let held = getField(record, field);
      if (held === undefined && field.mode === "optional") {
        if (context.options.writeDefaults && field.oneof === undefined) held = field.default;
        if (held === undefined) continue;
      }
      try {
        if (held === undefined && field.mode === "required") throw new Fault("a required field is missing");
        out += writers[index]!(held, context);
      } catch (error) {
        throw within(error, field.property);
      }
    }
    if (record.$unknown !== undefined) warn(context, `XML cannot hold the unknown fields of ${typeName}`);
    return out;
  };
}

function asObject(typeName: string, value: unknown): Draft {
  if (typeof value !== "object" || value === null || Array.isArray(value)) throw new Fault(mismatch(typeName, value));
  return value as Draft;
}

/** A case that no field answers to would otherwise be dropped in silence. */
function checkOneof(record: Draft, oneof: string, fields: readonly Field[]): void {
  if (record[oneof] === undefined) return;
  if (fields.some((field) => field.oneof === oneof && getField(record, field) !== undefined)) return;
  throw within(new Fault(mismatch("a known case with its value", (record[oneof] as Case | null)?.case)), oneof);
}

function optionWriter(schema: VariantSchema, line: string): Writer {
  const writers = new Map<unknown, Writer>();
  for (const option of schema.fields) {
    const empty = tagsOf(elementName(option), line).around("");
    writers.set(option.property, option.mode === "flag" ? () => empty : fieldWriter(option, line));
  }
  return (value, context) => {
    const chosen = asObject(schema.typeName, value);
    const write = writers.get(chosen.case);
    if (write === undefined) throw new Fault(mismatch(`a case of ${schema.typeName}`, chosen.case));
    try {
      return write(chosen.value, context);
    } catch (error) {
      throw within(error, chosen.case as string);
    }
  };
}

function warn(context: Context, reason: string): void {
  context.options.onWarning?.({ reason });
}

function writeAny(value: unknown, name: string, line: string, context: Context): string {
  const any: PiqiAny = asObject(PIQI_ANY, value);
  const { around } = tagsOf(name, line);
  if (!context.options.extendedAny) {
    const element = anyElement(any, name, line, context);
    if (element === undefined) warn(context, "XML cannot hold this untyped piqi-any value; its element is left empty");
    return element ?? around("");
  }
  const inner = indented(line);
  const part = (type: Type, partName: string, held: unknown): string =>
    held === undefined ? "" : elementWriter(type, partName, inner)(held, context);
  const parts =
    part("string", "type", any.type) +
    part("bytes", "protobuf", any.protobuf) +
    (anyElement(any, "xml", inner, context) ?? "") +
    part("string", "piq", any.piq ?? context.options.anyToPiq?.(any));
  if (parts === "" && any.json !== undefined) warn(context, "XML cannot hold this untyped piqi-any value");
  return around(part("string", "piqi-type", PIQI_ANY) + parts);
}

/** What a `piqi-any` holds as an element, if it is XML or has a type that the registry knows. */
function anyElement(any: PiqiAny, name: string, line: string, context: Context): string | undefined {
  try {
    if (any.xml !== undefined) return line + writeUntyped({ ...embedded(any.xml, context), name }, line);
    if (any.type === undefined || any.protobuf === undefined) return undefined;
    const schema = context.options.registry?.findType(any.type);
    if (schema === undefined) return undefined;
    // An any may hold an any, and so on without end.
    if (++context.depth > context.maxDepth) throw new Fault(tooDeep(context.maxDepth));
    const value = pb.parse(schema, any.protobuf, { maxDepth: context.maxDepth });
    const element = elementWriter(schema, name, line)(value, context);
    context.depth--;
    return element;
  } catch (error) {
    if (!(error instanceof ParseError || error instanceof GenError)) throw error;
    throw new Fault(`the piqi-any holds bad data: ${error.message}`);
  }
}

function embedded(text: string, { depth, maxDepth }: Context): Element {
  if (typeof text !== "string") throw new Fault(mismatch("XML text", text));
  const reader = new XmlReader(text);
  return parsing(text, () => reader.only((name) => readUntyped(reader, name, depth, maxDepth)));
}
