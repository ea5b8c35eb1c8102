import { memoize } from "../../core/memoize.js";
import type { AliasSchema, EnumSchema, Field, RecordSchema, Type } from "../../core/model.js";
import { piqiName } from "../../core/names.js";
import { fitsScalar, isInt32, type ScalarInfo } from "../../core/scalars.js";
import { convert, invalidValue, within } from "../../values/fault.js";
import { checkRecord } from "../../values/layout.js";
import { Limits } from "../../values/limits.js";
import { entriesIn } from "../../values/maps.js";
import { getField, isAbsent } from "../../values/record.js";
import { isRecord } from "../../values/shape.js";
import { unicodeText } from "../text/escaped.js";
import { integerText } from "../text/integer.js";
import type { Warning } from "../text/options.js";
import { writeAny } from "./any.js";
import { bytesToText, floatText, isVerbatim, isWord } from "./literals.js";
import type { WriteOptions, Writing } from "./options.js";
import { planOf, type Member, type Plan, type StringFormat } from "./plan.js";
import { list, literal, named, quoted, type Node } from "./tree.js";

/** The tree that stands for a value, with every field named. Throws `Fault`. */
export function writeValue(type: Type, value: unknown, options: WriteOptions = {}): Node {
  return new ValueWriter(options).write(planOf(type), value, undefined);
}

const optionsOf = /*@__PURE__*/ memoize(
  (plan: Plan) => new Map(plan.members.map((option) => [option.property, option])),
);

/** By name and, in an open enum, by number. */
const enumNodesOf = /*@__PURE__*/ memoize((plan: Plan) => {
  const { values, numbers, open } = plan.schema as EnumSchema;
  const first = new Map<unknown, Node>();
  for (const value of values) if (!first.has(value.number)) first.set(value.number, named(piqiName(value)));
  const byName = [...numbers].map(([name, number]) => [name, first.get(number)!] as const);
  return new Map(open ? [...first, ...byName] : byName);
});

class ValueWriter implements Writing {
  readonly options: WriteOptions;
  readonly limits: Limits;

  constructor(options: WriteOptions) {
    this.options = options;
    this.limits = new Limits(options);
  }

  readonly #onWarning = ({ reason }: Warning): void => this.options.warn?.(reason);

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
        this.limits.enter();
        const node = this.#compound(plan, value);
        this.limits.leave();
        return node;
      }
      case "string":
        return writeString(unicodeText(plan.info, value, "Piq", this.#onWarning), format);
      default:
        return writeScalar(plan.info, value);
    }
  }

  #compound(plan: Plan, value: unknown): Node {
    if (plan.kind === "record") return this.#record(plan, value);
    if (plan.kind === "variant") return this.#variant(plan, value);
    if (plan.kind === "any") return writeAny(this, value);
    if (!Array.isArray(value)) throw invalidValue("an array", value);
    const { plan: element, format } = plan.members[0]!;
    const items: Node[] = [];
    try {
      for (const item of value) items.push(this.write(element, item, format));
    } catch (error) {
      throw within(error, "", items.length);
    }
    return list(items);
  }

  #variant(plan: Plan, chosen: unknown): Node {
    const option = isRecord(chosen) && optionsOf(plan).get(chosen.case as string);
    if (!option) throw invalidValue(plan.schema.typeName, chosen);
    try {
      return named(
        option.name,
        option.mode === "flag" ? undefined : this.write(option.plan, chosen.value, option.format),
      );
    } catch (error) {
      throw within(error, option.slot.step);
    }
  }

  #record(plan: Plan, record: unknown): Node {
    checkRecord(plan.layout, record);
    const items: Node[] = [];
    for (const member of plan.members) {
      const value = member.oneof === undefined ? record[member.property] : getField(record, member.field);
      if (value === undefined && member.mode === "optional") continue;
      try {
        this.#field(member, value, items);
      } catch (error) {
        throw within(error, member.slot.step);
      }
    }
    if (this.options.warn !== undefined && (record.$unknown as Uint8Array | undefined)?.length) {
      this.options.warn(`Piq cannot hold the unknown fields of ${plan.schema.typeName}; they are left out`);
    }
    const extra = this.options.extraItems?.(record, plan.schema as RecordSchema);
    return list(extra === undefined ? items : [...items, ...extra]);
  }

  #field(member: Member, value: unknown, items: Node[]): void {
    const { mode, field } = member;
    if (mode === "repeated") {
      if (!Array.isArray(value)) throw invalidValue("an array", value);
      let i = 0;
      try {
        for (; i < value.length; i++) items.push(this.#item(member, value[i]));
      } catch (error) {
        throw within(error, "", i);
      }
    } else if (mode === "map") this.#map(member, value, items);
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

  #map({ name, plan, field }: Member, held: unknown, items: Node[]): void {
    const [keys, values] = plan.members as readonly [Member, Member];
    for (const [key, value] of entriesIn(field, held)) {
      try {
        items.push(named(name, list([this.#item(keys, key), this.#item(values, value)])));
      } catch (error) {
        throw within(error, "", key);
      }
    }
  }
}

function writeEnum(plan: Plan, value: unknown): Node {
  const node = enumNodesOf(plan).get(value);
  if (node !== undefined) return node;
  if ((plan.schema as EnumSchema).open && isInt32(value)) return literal("int", String(value));
  throw invalidValue(`a value of ${plan.schema.typeName}`, value);
}

function writeString(text: string, format: StringFormat): Node {
  const unquoted = format !== undefined && (format === "word" ? isWord(text) : isVerbatim(text));
  return unquoted ? literal(format, text) : quoted(text);
}

function writeScalar(info: ScalarInfo, value: unknown): Node {
  if (!fitsScalar(info, value)) throw invalidValue(info.base, value);
  switch (info.kind) {
    case "integer": {
      const text = integerText(value);
      // `piqi` writes the upper half of the unsigned range in hexadecimal.
      return literal("int", text.length > 18 && BigInt(text) >= 1n << 63n ? `0x${BigInt(text).toString(16)}` : text);
    }
    case "float":
      return literal("float", floatText(value as number));
    case "bool":
      return literal("bool", String(value));
    default:
      return { kind: "binary", at: -1, text: bytesToText(value as Uint8Array), spelling: undefined };
  }
}
