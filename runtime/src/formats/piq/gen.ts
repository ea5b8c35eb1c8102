import { MAX_DEPTH, tooDeep } from "../../core/limits.js";
import type { AliasSchema, Draft, EnumSchema, Field, RecordSchema, Type } from "../../core/model.js";
import { piqiName } from "../../core/names.js";
import { fitsScalar, mismatch, scalarInfo, type ScalarInfo } from "../../core/scalars.js";
import { getField, isAbsent, type Case } from "../../values/record.js";
import { Fault, convert, within } from "../text/fault.js";
import { integerText } from "../text/integer.js";
import { writeAny } from "./any.js";
import { bytesToText, floatText, isVerbatim, isWord } from "./literals.js";
import type { WriteOptions, Writing } from "./options.js";
import { derived, planOf, type Member, type Plan, type StringFormat } from "./plan.js";
import { list, literal, named, quoted, type Node } from "./tree.js";

/** The tree that stands for a value, with every field named. Throws `Fault`. */
export function writeValue(type: Type, value: unknown, options: WriteOptions = {}): Node {
  return new ValueWriter(options).write(planOf(type), value, undefined);
}

const optionsOf = /*@__PURE__*/ derived((plan) => new Map(plan.members.map((option) => [option.property, option])));

/** By name and, in an open enum, by number. */
const enumNodesOf = /*@__PURE__*/ derived((plan) => {
  const { values, numbers, open } = plan.schema as EnumSchema;
  const first = new Map<unknown, Node>();
  for (const value of values) if (!first.has(value.number)) first.set(value.number, named(piqiName(value)));
  const byName = [...numbers].map(([name, number]) => [name, first.get(number)!] as const);
  return new Map(open ? [...first, ...byName] : byName);
});

const oneofsOf = /*@__PURE__*/ derived((plan) => {
  const cases = new Map<string, Set<unknown>>();
  for (const { oneof, property } of plan.members) {
    if (oneof !== undefined) cases.set(oneof, (cases.get(oneof) ?? new Set()).add(property));
  }
  return [...cases];
});

class ValueWriter implements Writing {
  readonly options: WriteOptions;
  readonly maxDepth: number;
  depth = 0;

  constructor(options: WriteOptions) {
    this.options = options;
    this.maxDepth = options.maxDepth ?? MAX_DEPTH;
  }

  write(plan: Plan, value: unknown, format: StringFormat): Node {
    switch (plan.kind) {
      case "enum":
        return writeEnum(plan, value);
      case "alias": {
        const inner = plan.members[0]!;
        return this.write(inner.plan, convert(plan.schema as AliasSchema, "encode", value), inner.format ?? format);
      }
      case "record":
      case "variant":
      case "list":
      case "any": {
        if (plan.kind === "any" && this.options.writeAny !== undefined) return this.options.writeAny(value);
        if (typeof value !== "object" || value === null || Array.isArray(value) !== (plan.kind === "list")) {
          throw new Fault(mismatch(plan.kind === "list" ? "an array" : `a ${plan.schema.typeName}`, value));
        }
        if (++this.depth > this.maxDepth) throw new Fault(tooDeep(this.maxDepth));
        const node = this.#compound(plan, value);
        this.depth--;
        return node;
      }
      default:
        return writeScalar(plan.info, value, format);
    }
  }

  #compound(plan: Plan, value: object): Node {
    if (plan.kind === "record") return this.#record(plan, value as Draft);
    if (plan.kind === "variant") return this.#variant(plan, value as Case);
    if (plan.kind === "any") return writeAny(this, value);
    const { plan: element, format } = plan.members[0]!;
    const items: Node[] = [];
    try {
      for (const item of value as unknown[]) items.push(this.write(element, item, format));
    } catch (error) {
      throw within(error, undefined, items.length);
    }
    return list(items);
  }

  #variant(plan: Plan, chosen: Case): Node {
    const option = optionsOf(plan).get(chosen.case);
    if (option === undefined) throw new Fault(mismatch(`a case of ${plan.schema.typeName}`, chosen.case));
    try {
      return named(
        option.name,
        option.mode === "flag" ? undefined : this.write(option.plan, chosen.value, option.format),
      );
    } catch (error) {
      throw within(error, option.property);
    }
  }

  #record(plan: Plan, record: Draft): Node {
    const items: Node[] = [];
    let hasOneof = false;
    for (const member of plan.members) {
      hasOneof ||= member.oneof !== undefined;
      const value = member.oneof === undefined ? record[member.property] : getField(record, member.field);
      if (value === undefined && member.mode === "optional") continue;
      try {
        this.#field(member, value, items);
      } catch (error) {
        throw within(error, member.property);
      }
    }
    if (hasOneof) checkOneofs(plan, record);
    if (this.options.warn !== undefined && (record.$unknown as Uint8Array | undefined)?.length) {
      this.options.warn(`Piq cannot hold the unknown fields of ${plan.schema.typeName}; they are left out`);
    }
    const extra = this.options.extraItems?.(record, plan.schema as RecordSchema);
    return list(extra === undefined ? items : [...items, ...extra]);
  }

  #field(member: Member, value: unknown, items: Node[]): void {
    const { mode, field } = member;
    if (mode === "repeated") {
      if (!Array.isArray(value)) throw new Fault(mismatch("an array", value));
      let i = 0;
      try {
        for (; i < value.length; i++) items.push(this.#item(member, value[i]));
      } catch (error) {
        throw within(error, undefined, i);
      }
    } else if (mode === "map") this.#map(member, value, items);
    else if (value === undefined && mode === "required") throw new Fault("a required field is missing");
    else if (!isAbsent(field, value) && (value !== false || !this.#omitsFalse(field))) {
      items.push(this.#item(member, value));
    }
  }

  #omitsFalse(field: Field): boolean {
    return field.default === false && field.piqi?.flagDefault === true && !this.options.keepFalse;
  }

  #item({ name, plan, format, implied }: Member, value: unknown): Node {
    return named(name, value === true && implied === true ? undefined : this.write(plan, value, format));
  }

  #map({ name, plan }: Member, map: unknown, items: Node[]): void {
    if (Object.prototype.toString.call(map) !== "[object Map]") throw new Fault(mismatch("a Map", map));
    const [keys, values] = plan.members as readonly [Member, Member];
    for (const [key, value] of map as ReadonlyMap<unknown, unknown>) {
      try {
        items.push(named(name, list([this.#item(keys, key), this.#item(values, value)])));
      } catch (error) {
        throw within(error, undefined, key);
      }
    }
  }
}

/** A oneof with a wrong case or no value would otherwise pass for an unset one. */
function checkOneofs(plan: Plan, record: Draft): void {
  for (const [oneof, cases] of oneofsOf(plan)) {
    const chosen = record[oneof] as Case | null | undefined;
    if (chosen === undefined) continue;
    if (!cases.has(chosen?.case))
      throw within(new Fault(mismatch("a case of the oneof", chosen?.case ?? chosen)), oneof);
    if (chosen!.value === undefined) throw within(new Fault(mismatch("a value", undefined)), chosen!.case);
  }
}

function writeEnum(plan: Plan, value: unknown): Node {
  const node = enumNodesOf(plan).get(value);
  if (node !== undefined) return node;
  if ((plan.schema as EnumSchema).open && fitsScalar(scalarInfo("int32"), value)) return literal("int", String(value));
  throw new Fault(mismatch(`a value of ${plan.schema.typeName}`, value));
}

function writeScalar(info: ScalarInfo, value: unknown, format: StringFormat): Node {
  if (!fitsScalar(info, value)) throw new Fault(mismatch(info.base, value));
  switch (info.kind) {
    case "string": {
      const text = value as string;
      const unquoted = format !== undefined && (format === "word" ? isWord(text) : isVerbatim(text));
      return unquoted ? literal(format, text) : quoted(text);
    }
    case "integer": {
      const text = integerText(value);
      // `piqi` writes the upper half of the unsigned range in hexadecimal.
      return literal("int", text.length > 18 && BigInt(text) >= 1n << 63n ? `0x${BigInt(text).toString(16)}` : text);
    }
    case "float":
      return literal("float", floatText(value as number));
    case "bool":
      return literal("bool", String(value));
    case "bytes":
      return { kind: "binary", at: -1, text: bytesToText(value as Uint8Array), spelling: undefined };
  }
}
