// `--strict` for binary. It walks the wire, since only a record keeps its unknown fields, and no value keeps their place.
import {
  createReader,
  itemTag,
  packedTag,
  readEnd,
  readTag,
  readVarint,
  skip,
  tagOf,
  valuesOfField,
  wireTypeOf,
} from "#runtime/binary";
import {
  MAX_DEPTH,
  ParseError,
  SGROUP,
  tooDeep,
  withoutAliases,
  type Field,
  type Schema,
  type Type,
} from "#runtime/core";
import { PIQI_ANY } from "#runtime/modules";
import { Fault, stepOf } from "#runtime/values";
import type { FormatOptions } from "./entries.js";
import { PIQI } from "./types.js";

type WireReader = ReturnType<typeof createReader>;

/** What may follow one tag. */
interface Member {
  readonly number: number;
  /** What it adds to a path. */
  readonly step: string;
  readonly repeated?: boolean;
  readonly packed?: boolean;
  readonly content: Type | (() => Shape);
}

/** A message on the wire, which may also be a map's entry or the wrapper of a scalar. */
interface Shape {
  readonly name: string;
  readonly members: ReadonlyMap<number, Member>;
  readonly schema?: Schema;
}

/** A MessageSet wraps each extension: `repeated group Item = 1 { int32 type_id = 2; bytes message = 3; }`. */
const ITEM_TAG = tagOf(1, SGROUP);
const ITEM_NUMBER_TAG = tagOf(2, wireTypeOf("int32"));
const ITEM_MESSAGE_TAG = tagOf(3, wireTypeOf("bytes"));

function positional(name: string, types: readonly Type[]): Shape {
  const members = types.map((content, index): [number, Member] => [
    tagOf(index + 1, wireTypeOf(content)),
    { number: index + 1, step: "", content },
  ]);
  return { name, members: new Map(members) };
}

function membersOf(field: Field, step: string): [number, Member][] {
  const { number, key, type, mode } = field;
  const entry = key && positional("a map's entry", [key, type]);
  const member = { number, step, repeated: mode === "repeated", content: entry ? () => entry : type };
  const packed = packedTag(field);
  const run: [number, Member][] = packed === undefined ? [] : [[packed, { ...member, repeated: false, packed: true }]];
  return [[itemTag(field), member], ...run];
}

function unknown(reason: string, path: string, offset: number): ParseError {
  return new ParseError(reason, { path: path.replace(/^\./, ""), offset, code: "unknown_field" });
}

/** Throws a `ParseError` for the first field, or value of a closed enum, that the schema lacks. The bytes have parsed. */
export function unknownFieldRefuser({
  registry,
  maxDepth = MAX_DEPTH,
}: FormatOptions): (schema: Schema, bytes: Uint8Array) => void {
  const shapes = new WeakMap<Schema, Shape>();

  function shapeOf(schema: Schema): Shape {
    let shape = shapes.get(schema);
    if (shape === undefined) shapes.set(schema, (shape = describe(schema)));
    return shape;
  }

  function describe(schema: Schema): Shape {
    const target = withoutAliases(schema);
    if (typeof target === "string" || target.kind === "enum") return positional(schema.typeName, [target]);
    const own = target.fields.flatMap((field) => membersOf(field, target.kind === "list" ? "" : stepOf(field)));
    const added = registry
      ?.extensionsOf(target.typeName)
      .flatMap(({ field, typeName }) => membersOf(field, `.[${typeName}]`));
    return { name: target.typeName, members: new Map([...own, ...(added ?? [])]), schema: target };
  }

  /** Up to `end`, or to the tag that closes a group. */
  function walk(r: WireReader, shape: Shape, end: number, path: string, closer?: number): void {
    // A map's entry and an any are levels here that the limit does not count.
    if (++r.depth > 2 * maxDepth + 1)
      throw new ParseError(tooDeep(maxDepth, "--max-depth"), { offset: r.pos, code: "too_deep" });
    const from = r.pos;
    const counts = new Map<Member, number>();
    while (r.pos < end) {
      const start = r.pos;
      const tag = readTag(r);
      if (tag === closer) break;
      const member = shape.members.get(tag);
      if (member !== undefined) {
        const index = counts.get(member) ?? 0;
        if (member.repeated) counts.set(member, index + 1);
        visit(r, tag, member, end, path + member.step + (member.repeated ? `[${index}]` : ""));
      } else if (tag === ITEM_TAG && shape.schema?.messageSet) visitItem(r, shape, start, end, path);
      else {
        const number = tag >>> 3;
        const known = [...shape.members.values()].some((other) => other.number === number);
        const reason = known
          ? `field ${number} of ${shape.name} has the wrong wire type, ${tag & 7}`
          : `unknown field ${number} of ${shape.name}`;
        throw unknown(reason, path, start);
      }
    }
    if (closer === undefined && shape.schema !== undefined) visitAny(r, shape.schema, from, end, path);
    r.depth--;
  }

  function visit(r: WireReader, tag: number, { content, packed }: Member, end: number, path: string): void {
    if (typeof content === "function") return walk(r, content(), readEnd(r, end), path);
    const target = withoutAliases(content);
    if (typeof target === "string" || (target.kind === "enum" && target.open)) return skip(r, tag, end);
    if (target.kind !== "enum") {
      if ((tag & 7) === SGROUP) return walk(r, shapeOf(target), end, path, tag + 1);
      return walk(r, shapeOf(target), readEnd(r, end), path);
    }
    for (const stop = packed ? readEnd(r, end) : r.pos + 1; r.pos < stop;) {
      const start = r.pos;
      const number = readVarint(r);
      if (target.names[number] === undefined)
        throw unknown(`unknown value ${number} of ${target.typeName}`, path, start);
    }
  }

  function visitItem(r: WireReader, { name, members }: Shape, start: number, end: number, path: string): void {
    let number = 0;
    let message: number | undefined;
    for (let tag; (tag = readTag(r)) !== ITEM_TAG + 1;) {
      if (tag === ITEM_MESSAGE_TAG) message = r.pos;
      if (tag === ITEM_NUMBER_TAG) number = readVarint(r);
      else skip(r, tag, end);
    }
    const tag = tagOf(number, wireTypeOf("bytes"));
    const member = members.get(tag);
    if (member === undefined) throw unknown(`unknown field ${number} of ${name}`, path, start);
    if (message !== undefined) visit({ ...r, pos: message }, tag, member, end, path + member.step);
  }

  /** An `Any` or a `piqi-any` holds a value as bytes, after the name of its type. */
  function visitAny(r: WireReader, schema: Schema, from: number, end: number, path: string): void {
    if (schema.kind !== "record" || (schema.typeName !== PIQI_ANY && schema.typeName !== "google.protobuf.Any")) return;
    const bytes = r.buf.subarray(from, end);
    const [name, held] = schema.fields.map(({ number }) => [...valuesOfField(bytes, number)].at(-1));
    if (name === undefined || held === undefined) return;
    const url = Buffer.from(name).toString();
    const type = registry?.findType(schema.typeName === PIQI_ANY ? url : url.slice(url.lastIndexOf("/") + 1));
    if (type === undefined || type.typeName === PIQI) return;
    const pos = held.byteOffset - r.buf.byteOffset;
    walk({ ...r, pos }, shapeOf(type), pos + held.length, path);
  }

  return (schema, bytes) => {
    // A module may carry the properties of any tool.
    if (schema.typeName === PIQI) return;
    const r = createReader(bytes, 3 * maxDepth + 1, true);
    try {
      walk(r, shapeOf(schema), bytes.length, "");
    } catch (error) {
      // Extensions and the content of an any have not been parsed.
      throw error instanceof Fault ? new ParseError(error.message, { offset: error.offset ?? r.pos }) : error;
    }
  };
}
