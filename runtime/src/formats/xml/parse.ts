import { emptyList } from "../../core/empty.js";
import { show, type DataErrorCode } from "../../core/errors.js";
import { memoize } from "../../core/memoize.js";
import type { Draft, Field, ListSchema, RecordSchema, Schema, Type, VariantSchema } from "../../core/model.js";
import { PIQI_ANY } from "../../modules/piqi-any.js";
import { RecordBuilder, addItem } from "../../values/builder.js";
import {
  Fault,
  convert,
  duplicateReason,
  invalid,
  missingOption,
  secondOption,
  unknownOption,
  unknownReason,
  within,
} from "../../values/fault.js";
import { entrySchemaOf, layoutOf, type Slot } from "../../values/layout.js";
import { Limits } from "../../values/limits.js";
import { caseOf } from "../../values/record.js";
import { parsing } from "../text/boundary.js";
import { embedded, pack } from "../text/embedded.js";
import { locator, type Position } from "../text/position.js";
import { elementName } from "./members.js";
import { Namespaces } from "./namespaces.js";
import type { XmlOptions } from "./options.js";
import { XmlReader } from "./reader.js";
import { enumReader, readBool, scalarReader, type TextReader } from "./scalars.js";
import { readUntyped, writeUntyped, type Element } from "./untyped.js";

/** Reads typed values from the documents in one text. It throws `Fault`. */
export class XmlParser extends XmlReader {
  limits!: Limits;
  readonly #options: XmlOptions;
  readonly locate: (offset: number) => Position;

  constructor(text: string, options: XmlOptions = {}, origin?: Position) {
    super(text, new Namespaces());
    this.#options = options;
    this.locate = locator(text, origin);
  }

  /** The value of the document whose root is open. */
  value(schema: Schema, name: string): unknown {
    this.limits = new Limits(this.#options);
    return this.limits.keepValue(schema, readerOf(schema)(this, name));
  }

  /** An error if reading is strict; otherwise Piqi skips the field with a warning. */
  tolerate(code: DataErrorCode, reason: () => string, at: number): Fault | undefined {
    if (this.#options.ignoreUnknown === false) return new Fault(reason(), at, code);
    this.#options.onWarning?.({ reason: reason(), ...this.locate(at) });
    return undefined;
  }

  /** The element that is open, whatever it holds. */
  untyped(name: string): Element {
    return readUntyped(this, name, this.limits.depth, this.limits.maxDepth);
  }

  /** The binary form of the document that the `piqi-any` at `at` holds, if the registry knows its type. */
  packed(typeName: string, document: string, at: number): Uint8Array | undefined {
    const { registry, onWarning } = this.#options;
    const schema = registry?.findType(typeName);
    if (schema === undefined) return undefined;
    const inner = new XmlParser(document, {
      ...this.#options,
      onWarning: ({ reason }) => onWarning?.({ reason, ...this.locate(at) }),
    });
    const limits = (inner.limits = this.limits);
    limits.enter(at);
    const read = (): unknown => inner.only((name) => readerOf(schema)(inner, name));
    const value = embedded(`<xml> holds no valid ${typeName}`, () => parsing(document, read), at);
    limits.leave();
    return pack(schema, value, limits, at);
  }
}

/** Reads the content and the end of the open element, whose name it is given. */
type ElementReader = (parser: XmlParser, name: string) => unknown;

const compiled = /*@__PURE__*/ memoize(compile);

function readerOf(type: Type): ElementReader {
  return typeof type === "string" ? textual(scalarReader(type)) : compiled(type);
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
  readonly slot: Slot;
  readonly name: string;
  /** Made on first use, since types refer to each other in circles. */
  read: ElementReader | undefined;
}

function membersOf(schema: RecordSchema | VariantSchema): Map<string, Member> {
  const members = layoutOf(schema).slots.map((slot): Member => ({
    slot,
    name: elementName(slot.field),
    read: undefined,
  }));
  return new Map(members.map((member) => [member.name, member]));
}

function fieldReader(field: Field): ElementReader {
  if (field.mode === "map") return readerOf(entrySchemaOf(field));
  if (field.mode !== "flag" && field.piqi?.flagDefault !== true) return readerOf(field.type);
  return textual((text, at) => text.trim() === "" || readBool(text, at));
}

function recordReader(schema: RecordSchema): ElementReader {
  const layout = layoutOf(schema);
  const byName = membersOf(schema);
  const members = [...byName.values()];
  return (parser, name) => {
    const { start } = parser;
    const builder = new RecordBuilder(layout, parser.limits, start);
    let next = 0;
    while (parser.hasChild(name)) {
      let member = members[next];
      if (member === undefined || !parser.openIf(member.name)) {
        const found = parser.open();
        member = byName.get(found);
        if (member === undefined) {
          const fault = parser.tolerate("unknown_field", () => unknownReason(found, byName.keys()), parser.start);
          if (fault) throw fault;
          parser.untyped(found);
          continue;
        }
        if (parser.takeNil(found)) continue;
      }
      const { slot } = member;
      next = slot.many ? slot.index : slot.index + 1;
      if (slot.many || builder.mark(slot)) readField(parser, member, builder);
      else skipDuplicate(parser, member, builder);
    }
    return builder.finish(start);
  };
}

function readField(parser: XmlParser, member: Member, builder: RecordBuilder): void {
  const { slot, name } = member;
  const { start } = parser;
  let value: unknown;
  try {
    value = (member.read ??= fieldReader(slot.field))(parser, name);
  } catch (error) {
    throw builder.locateNext(error, slot);
  }
  builder.add(slot, value, start);
}

function skipDuplicate(parser: XmlParser, { slot, name }: Member, builder: RecordBuilder): void {
  const fault = parser.tolerate("duplicate_field", () => duplicateReason(name), parser.start);
  if (fault) throw builder.locate(fault, slot);
  parser.untyped(name);
}

function variantReader(schema: VariantSchema): ElementReader {
  const options = membersOf(schema);
  /** Opens the next option that is not nil, or else closes `parent`. */
  function nextOption(parser: XmlParser, parent: string): Member | undefined {
    while (parser.hasChild(parent)) {
      const found = parser.open();
      const option = options.get(found);
      if (option === undefined) throw unknownOption(schema, found, options.keys(), parser.start);
      if (!parser.takeNil(found)) return option;
    }
    return undefined;
  }
  return (parser, name) => {
    const { start, limits } = parser;
    limits.enter(start);
    const option = nextOption(parser, name);
    if (option === undefined) throw missingOption(schema, start);
    const { field, step, size } = option.slot;
    let value: unknown;
    try {
      option.read ??= field.mode === "flag" ? textual(readNothing) : readerOf(field.type);
      value = limits.keep(size, option.read(parser, option.name), start);
    } catch (error) {
      throw within(error, step);
    }
    const second = nextOption(parser, name)?.slot;
    if (second) throw within(secondOption(field.property, second.field, parser.start), second.step);
    limits.leave();
    return caseOf(field, value);
  };
}

function readNothing(text: string, at: number): void {
  if (text.trim() !== "") throw invalid(`this option takes no value, found ${show(text)}`, at);
}

function listReader(schema: ListSchema): ElementReader {
  const { field, size } = layoutOf(schema).slots[0]!;
  let read: ElementReader | undefined;
  return (parser, name) => {
    parser.limits.enter(parser.start);
    read ??= readerOf(field.type);
    let items: readonly unknown[] = emptyList;
    while (parser.hasChild(name)) {
      const found = parser.openIf("item") ? "item" : parser.open();
      if (found !== "item") throw invalid(`expected <item>, found the element ${show(found)}`, parser.start);
      try {
        // Leaving it out would move the items after it.
        if (parser.takeNil(found)) throw invalid("an item of a list cannot be nil", parser.start);
        items = addItem(items, read(parser, found), size, parser.limits, parser.start);
      } catch (error) {
        throw within(error, "", items.length);
      }
    }
    parser.limits.leave();
    return items;
  };
}

function anyReader(schema: RecordSchema): ElementReader {
  const fields = membersOf(schema);
  const asDocument = ({ children }: Element): string => writeUntyped({ name: "value", children }, "\n");
  return (parser, name) => {
    const { start } = parser;
    const any = schema.blank() as Draft;
    const element = parser.untyped(name);
    parser.limits.keep(parser.at - start, undefined, start);
    const [marker, ...parts] = element.children;
    if (typeof marker !== "object" || marker.name !== "piqi-type" || marker.children[0] !== PIQI_ANY) {
      any.xml = asDocument(element);
      return any;
    }
    for (const part of parts) {
      const field = typeof part === "string" ? undefined : fields.get(part.name)?.slot.field;
      if (typeof part === "string" || field === undefined) {
        const reason = (): string => `${unknownReason(typeof part === "string" ? part : part.name, [])} of piqi-any`;
        const fault = parser.tolerate("unknown_field", reason, start);
        if (fault) throw fault;
      } else if (part.name === "xml") any.xml = asDocument(part);
      else if (part.children.some((child) => typeof child !== "string")) {
        throw invalid(`expected text in <${part.name}>, found an element`, start);
      } else any[field.property] = scalarReader(field.type as "string" | "bytes")(part.children.join(""), start);
    }
    if (any.protobuf === undefined && any.type !== undefined && any.xml !== undefined) {
      any.protobuf = parser.packed(any.type as string, any.xml as string, start);
      // Every format can write the value from its type and bytes.
      if (any.protobuf !== undefined) any.xml = any.piq = undefined;
    }
    return any;
  };
}
