import { append, insert } from "../../core/empty.js";
import { show } from "../../core/errors.js";
import { MAX_DEPTH, tooDeep } from "../../core/limits.js";
import type { Draft, Field, ListSchema, RecordSchema, Schema, Type, VariantSchema } from "../../core/model.js";
import { suggestion } from "../../core/suggest.js";
import { PIQI_ANY } from "../../modules/piqi-any.js";
import { caseOf, finishRecord, setField } from "../../values/record.js";
import { Fault, convert, within } from "../text/fault.js";
import { completeEntry, entryFields } from "../text/map-entry.js";
import { locator, type Position } from "../text/position.js";
import { elementName } from "./members.js";
import type { XmlOptions } from "./options.js";
import { XmlReader } from "./reader.js";
import { enumReader, readBool, scalarReader, type TextReader } from "./scalars.js";
import { readUntyped, writeUntyped, type Element } from "./untyped.js";

/** Reads typed values from the documents in one text. It throws `Fault`. */
export class XmlParser extends XmlReader {
  readonly maxDepth: number;
  depth = 0;
  readonly #options: XmlOptions;
  readonly locate: (offset: number) => Position;

  constructor(text: string, options: XmlOptions = {}, origin?: Position) {
    super(text);
    this.maxDepth = options.maxDepth ?? MAX_DEPTH;
    this.#options = options;
    this.locate = locator(text, origin);
  }

  /** The value of the element that is open. */
  value(schema: Schema, name: string): unknown {
    return readerOf(schema)(this, name);
  }

  enter(): void {
    if (++this.depth > this.maxDepth) throw new Fault(tooDeep(this.maxDepth), this.start);
  }

  /** Something that Piqi skips with a warning, unless reading is strict. */
  tolerate(reason: () => string, at: number): void {
    if (this.#options.ignoreUnknown === false) throw new Fault(reason(), at);
    this.#options.onWarning?.({ reason: reason(), ...this.locate(at) });
  }

  skip(name: string, reason: () => string): void {
    this.tolerate(reason, this.start);
    readUntyped(this, name, this.depth, this.maxDepth);
  }
}

/** Reads the content and the end of the open element, whose name it is given. */
type ElementReader = (parser: XmlParser, name: string) => unknown;

const readers = /*@__PURE__*/ new WeakMap<Schema, ElementReader>();

function readerOf(type: Type): ElementReader {
  if (typeof type === "string") return textual(scalarReader(type));
  let reader = readers.get(type);
  if (reader === undefined) readers.set(type, (reader = compile(type)));
  return reader;
}

function textual(read: TextReader): ElementReader {
  return (parser, name) => read(parser.content(name), parser.start);
}

function compile(schema: Schema): ElementReader {
  switch (schema.kind) {
    case "enum":
      return textual(enumReader(schema));
    case "alias": {
      const read = readerOf(schema.fields[0].type);
      if (schema.conversion === undefined) return read;
      return (parser, name) => {
        const { start } = parser;
        return convert(schema, "decode", read(parser, name), start);
      };
    }
    case "list":
      return listReader(schema);
    case "variant":
      return variantReader(schema);
    case "record":
      return schema.typeName === PIQI_ANY ? anyReader(schema) : recordReader(schema);
  }
}

interface Member {
  readonly field: Field;
  readonly name: string;
  readonly index: number;
  /** Made on first use, since types refer to each other in circles. */
  read: ElementReader | undefined;
}

function membersOf(fields: readonly Field[]): Map<string, Member> {
  return new Map(
    fields.map((field, index) => {
      const name = elementName(field);
      return [name, { field, name, index, read: undefined }];
    }),
  );
}

function fieldReader(field: Field): ElementReader {
  if (field.mode === "map") return entryReader(field);
  if (field.mode !== "flag" && field.piqi?.flagDefault !== true) return readerOf(field.type);
  return textual((text, at) => text.trim() === "" || readBool(text, at));
}

function recordReader(schema: RecordSchema): ElementReader {
  const fill = fieldsReader(schema.fields);
  return (parser, name) => {
    parser.enter();
    const draft = fill(parser, name, schema.blank() as Draft);
    parser.depth--;
    return finishRecord(schema, draft);
  };
}

function entryReader(map: Field): ElementReader {
  const fill = fieldsReader(entryFields(map, "optional"));
  return (parser, name) => {
    return completeEntry(map, fill(parser, name, { key: undefined, value: undefined }));
  };
}

function fieldsReader(fields: readonly Field[]): (parser: XmlParser, name: string, draft: Draft) => Draft {
  const byName = membersOf(fields);
  const members = [...byName.values()];
  const required = members.filter(({ field }) => field.mode === "required");
  return (parser, name, draft) => {
    const { start } = parser;
    // The first 30 fields have a bit each, so that most records allocate nothing to find duplicates.
    let seen = 0;
    let seenLater: Set<number> | undefined;
    let next = 0;
    while (parser.hasChild(name)) {
      let member = members[next];
      if (member === undefined || !parser.openIf(member.name)) {
        const found = parser.open();
        member = byName.get(found);
        if (member === undefined) {
          parser.skip(found, () => `unknown field ${show(found)}${suggestion(found, byName.keys())}`);
          continue;
        }
      }
      const { field, index } = member;
      const many = field.mode === "repeated" || field.mode === "map";
      next = many ? index : index + 1;
      if (!many) {
        if (index < 30 ? seen & (1 << index) : seenLater?.has(index)) {
          const again = member.name;
          parser.skip(again, () => `duplicate field ${show(again)}`);
          continue;
        }
        if (index < 30) seen |= 1 << index;
        else (seenLater ??= new Set()).add(index);
      }
      readField(parser, member, draft);
    }
    for (const { index, name: missing } of required) {
      if (index < 30 ? seen & (1 << index) : seenLater?.has(index)) continue;
      throw new Fault(`missing field ${show(missing)}`, start);
    }
    return draft;
  };
}

function readField(parser: XmlParser, member: Member, draft: Draft): void {
  const { field, name } = member;
  const { property, oneof, mode } = field;
  if (oneof !== undefined && draft[oneof] !== undefined) {
    throw new Fault(`${show(name)} is a second member of the oneof ${show(oneof)}`, parser.start);
  }
  let value: unknown;
  try {
    value = (member.read ??= fieldReader(field))(parser, name);
  } catch (error) {
    const index = mode === "repeated" ? (draft[property] as unknown[]).length : undefined;
    throw within(error, property, index);
  }
  if (mode === "repeated") draft[property] = append(draft[property] as unknown[], value);
  else if (mode !== "map") setField(draft, field, value);
  else draft[property] = insert(draft[property] as Map<unknown, unknown>, ...(value as [unknown, unknown]));
}

function variantReader(schema: VariantSchema): ElementReader {
  const options = membersOf(schema.fields);
  return (parser, name) => {
    parser.enter();
    const { start } = parser;
    if (!parser.hasChild(name)) throw new Fault(`expected an option of ${schema.typeName}, found nothing`, start);
    const found = parser.open();
    const option = options.get(found);
    if (option === undefined) {
      const hint = suggestion(found, options.keys());
      throw new Fault(`unknown option ${show(found)} of ${schema.typeName}${hint}`, parser.start);
    }
    const { field } = option;
    let value: unknown;
    try {
      option.read ??= field.mode === "flag" ? textual(readNothing) : readerOf(field.type);
      value = option.read(parser, found);
    } catch (error) {
      throw within(error, field.property);
    }
    if (parser.hasChild(name)) throw new Fault(`${schema.typeName} takes exactly one option`, parser.at);
    parser.depth--;
    return caseOf(field, value);
  };
}

function readNothing(text: string, at: number): void {
  if (text.trim() !== "") throw new Fault(`this option takes no value, found ${show(text)}`, at);
}

function listReader(schema: ListSchema): ElementReader {
  let read: ElementReader | undefined;
  return (parser, name) => {
    parser.enter();
    read ??= readerOf(schema.fields[0].type);
    const items: unknown[] = [];
    while (parser.hasChild(name)) {
      const found = parser.openIf("item") ? "item" : parser.open();
      if (found !== "item") throw new Fault(`expected <item>, found the element ${show(found)}`, parser.start);
      try {
        items.push(read(parser, found));
      } catch (error) {
        throw within(error, undefined, items.length);
      }
    }
    parser.depth--;
    return items;
  };
}

function anyReader(schema: RecordSchema): ElementReader {
  const fields = membersOf(schema.fields);
  const asDocument = ({ children }: Element): string => writeUntyped({ name: "value", children }, "\n");
  return (parser, name) => {
    const { start } = parser;
    const any = schema.blank() as Draft;
    const element = readUntyped(parser, name, parser.depth, parser.maxDepth);
    const [marker, ...parts] = element.children;
    if (typeof marker !== "object" || marker.name !== "piqi-type" || marker.children[0] !== PIQI_ANY) {
      any.xml = asDocument(element);
      return any;
    }
    for (const part of parts) {
      const field = typeof part === "string" ? undefined : fields.get(part.name)?.field;
      if (typeof part === "string" || field === undefined) {
        parser.tolerate(() => `unknown field ${show(typeof part === "string" ? part : part.name)} of piqi-any`, start);
      } else if (part.name === "xml") any.xml = asDocument(part);
      else if (part.children.some((child) => typeof child !== "string")) {
        throw new Fault(`expected text in <${part.name}>, found an element`, start);
      } else any[field.property] = scalarReader(field.type as "string" | "bytes")(part.children.join(""), start);
    }
    return any;
  };
}
