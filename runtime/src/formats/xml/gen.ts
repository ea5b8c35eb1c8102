import { show } from "../../core/errors.js";
import { memoize } from "../../core/memoize.js";
import type { Field, Schema, Type, VariantSchema } from "../../core/model.js";
import type { MessageSchema } from "../../core/types.js";
import { PIQI_ANY, type PiqiAny } from "../../modules/piqi-any.js";
import { convert, invalidValue, stepOf, unsupported, within } from "../../values/fault.js";
import { checkRecord, entrySchemaOf, layoutOf, type Layout } from "../../values/layout.js";
import { Limits } from "../../values/limits.js";
import { entriesIn } from "../../values/maps.js";
import { getField, isAbsent } from "../../values/record.js";
import { isRecord } from "../../values/shape.js";
import { parsing } from "../text/boundary.js";
import { checkedAny, embedded, unpack } from "../text/embedded.js";
import { isName } from "./chars.js";
import { elementName } from "./members.js";
import { DECLARATION } from "./misc.js";
import type { XmlOptions } from "./options.js";
import { XmlReader } from "./reader.js";
import { enumWriter, scalarWriter } from "./scalars.js";
import { indented, readUntyped, writeUntyped, type Element } from "./untyped.js";

interface Context {
  readonly options: XmlOptions;
  readonly limits: Limits;
}

/**
 * Writes elements. Each writer is made for one `line`: the line break and indentation before its elements, empty when
 * there is no layout. That way a tag and its layout are one ready string.
 */
type Writer = (value: unknown, context: Context) => string;

/** For each type, its writers by their line. */
const rootsOf = /*@__PURE__*/ memoize((_: Schema) => new Map<string, Writer>());
const contentsOf = /*@__PURE__*/ memoize((_: Schema) => new Map<string, Writer>());

function cached(byLine: Map<string, Writer>, line: string, make: () => Writer): Writer {
  return byLine.get(line) ?? byLine.set(line, make()).get(line)!;
}

/** One document. It throws `Fault`. */
export function genDocument(schema: Schema, value: unknown, options: XmlOptions = {}): string {
  const line = options.pretty ? "\n" : "";
  const write = cached(rootsOf(schema), line, () => elementWriter(schema, "value", line));
  return DECLARATION + write(value, { options, limits: new Limits(options) });
}

interface Tags {
  readonly open: string;
  readonly close: string;
  /** The element around children that have their own lines. */
  readonly around: (children: string) => string;
}

function tagsOf(name: string, line: string): Tags {
  if (!isName(name)) throw unsupported(`${show(name)} cannot be the name of an XML element`);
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
    return (value, context) => open + text(value, context.options) + close;
  }
  if (type.kind === "alias") {
    const write = elementWriter(type.fields[0].type, name, line);
    return type.conversion === undefined ? write : (value, context) => write(convert(type, "encode", value), context);
  }
  if (type.typeName === PIQI_ANY) return (value, context) => writeAny(value, name, line, context);
  // Made on first use, since types refer to each other in circles.
  let children: Writer | undefined;
  return (value, context) => {
    context.limits.enter();
    children ??= cached(contentsOf(type), line, () => childrenWriter(type, indented(line)));
    const out = around(children(value, context));
    context.limits.leave();
    return out;
  };
}

function childrenWriter(schema: MessageSchema, line: string): Writer {
  if (schema.kind === "list") return repeated(elementWriter(schema.fields[0].type, "item", line));
  return schema.kind === "variant" ? optionWriter(schema, line) : fieldsWriter(layoutOf(schema), line);
}

function repeated(write: Writer): Writer {
  return (items, context) => {
    if (!Array.isArray(items)) throw invalidValue("an array", items);
    let out = "";
    let index = 0;
    try {
      for (; index < items.length; index++) out += write(items[index], context);
    } catch (error) {
      throw within(error, "", index);
    }
    return out;
  };
}

function mapWriter(map: Field, line: string): Writer {
  const { around } = tagsOf(elementName(map), line);
  const [writeKey, writeValue] = entrySchemaOf(map).fields.map((part) => fieldWriter(part, indented(line)));
  return (held, context) => {
    let out = "";
    for (const [key, value] of entriesIn(map, held)) {
      try {
        out += around(writeKey!(key, context) + writeValue!(value, context));
      } catch (error) {
        throw within(error, "", key);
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

function fieldsWriter(layout: Layout, line: string): Writer {
  const { typeName, fields } = layout.schema;
  const writers = fields.map((field) => fieldWriter(field, line));
  return (record, context) => {
    checkRecord(layout, record);
    let out = "";
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index]!;
      let held = getField(record, field);
      if (held === undefined && field.mode === "optional") {
        if (context.options.writeDefaults && field.oneof === undefined) held = field.default;
        if (held === undefined) continue;
      }
      try {
        out += writers[index]!(held, context);
      } catch (error) {
        throw within(error, stepOf(field));
      }
    }
    if (record.$unknown !== undefined) warn(context, `XML cannot hold the unknown fields of ${typeName}`);
    return out;
  };
}

function optionWriter(schema: VariantSchema, line: string): Writer {
  const writers = new Map<unknown, Writer>();
  for (const option of schema.fields) {
    const empty = tagsOf(elementName(option), line).around("");
    writers.set(option.property, option.mode === "flag" ? () => empty : fieldWriter(option, line));
  }
  return (chosen, context) => {
    const write = isRecord(chosen) && writers.get(chosen.case);
    if (!write) throw invalidValue(schema.typeName, chosen);
    try {
      return write(chosen.value, context);
    } catch (error) {
      throw within(error, `.${chosen.case as string}`);
    }
  };
}

function warn(context: Context, reason: string): void {
  context.options.onWarning?.({ reason });
}

function writeAny(value: unknown, name: string, line: string, context: Context): string {
  const any = checkedAny(value);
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
  const { limits, options } = context;
  if (any.xml !== undefined) return line + writeUntyped({ ...readEmbedded(any.xml, limits), name }, line);
  const schema = any.type === undefined ? undefined : options.registry?.findType(any.type);
  if (schema === undefined || any.protobuf === undefined) return undefined;
  // An any may hold an any, and so on without end.
  limits.enter();
  const element = elementWriter(schema, name, line)(unpack(schema, any.protobuf, limits), context);
  limits.leave();
  return element;
}

function readEmbedded(text: string, { depth, maxDepth }: Limits): Element {
  const reader = new XmlReader(text);
  const read = (): Element => reader.only((name) => readUntyped(reader, name, depth, maxDepth));
  return embedded("holds no valid XML", () => parsing(text, read));
}
