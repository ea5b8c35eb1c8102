import { show } from "../../core/errors.js";
import { memoize } from "../../core/memoize.js";
import type { RecordSchema } from "../../core/model.js";
import { suggestion } from "../../core/suggest.js";
import { RecordBuilder } from "../../values/builder.js";
import { copyOf } from "../../values/default.js";
import { duplicateReason, invalid, missingRequired, unknownReason } from "../../values/fault.js";
import type { Reading } from "./options.js";
import { describe, expected } from "./parse-scalar.js";
import { Names, type Member, type Plan } from "./plan.js";
import type { Node } from "./tree.js";

interface Naming {
  readonly names: Names<Member>;
  /** The fields that may come without their names, in the order in which they choose: the required ones first. */
  readonly positional: readonly Member[];
}

const namingOf = /*@__PURE__*/ memoize((plan: Plan): Naming => {
  const { members, schema } = plan;
  const required = members.filter(({ mode }) => mode === "required");
  const positional = [...required, ...members.filter(({ mode }) => mode !== "required")].filter((member) => {
    const { kind } = member.plan.target;
    const hints = member.field.piqi;
    if (kind === "any" && !hints?.unnamed) return false;
    return hints?.positional ?? schema.piqi?.positional ?? (kind !== "record" && kind !== "list");
  });
  return { names: new Names(members, ({ field }) => field), positional };
});

/** Reads a list's items, or the one item that stands for a list, as a record: first by name, then by position. */
export function readRecord(reader: Reading, plan: Plan, node: Node): object {
  const schema = plan.schema as RecordSchema;
  const naming = namingOf(plan);
  const builder = new RecordBuilder(plan.layout, reader.limits, node.at);
  let rest: Node[] | undefined;
  for (const item of node.kind === "list" ? node.items : [node]) {
    const member =
      item.kind === "named" || item.kind === "name" ? naming.names.find(item.text, reader.getopt) : undefined;
    if (member === undefined) (rest ??= []).push(item);
    else if (member.slot.many || !builder.has(member.slot)) readField(reader, builder, member, item, true);
    else {
      const fault = reader.tolerate("duplicate_field", () => duplicateReason(member.name), item);
      if (fault) throw builder.locate(fault, member.slot);
    }
  }
  if (rest !== undefined) {
    rest = readPositional(reader, builder, naming, rest);
    const missing = builder.missing();
    if (missing) throw missingRequired(missing.step, node.at, misspelling(plan.members[missing.index]!, rest));
    for (const item of rest) {
      if (reader.options.onUnknown?.(item, builder.draft, schema)) continue;
      const fault = reader.tolerate("unknown_field", () => unknown(plan, item), item);
      if (fault) throw fault;
    }
  }
  const record = builder.finish(node.at);
  reader.options.onValue?.(record, schema, node);
  return record;
}

/** Lets each field that was not named take the first item that suits it, or all if it is repeated. Gives what is left. */
function readPositional(reader: Reading, builder: RecordBuilder, naming: Naming, items: Node[]): Node[] {
  for (const member of naming.positional) {
    if (items.length === 0) break;
    if (builder.has(member.slot) || (member.oneof !== undefined && builder.draft[member.oneof] !== undefined)) continue;
    let kept = 0;
    for (const item of items) {
      if ((member.slot.many || !builder.has(member.slot)) && reader.suits(member.plan, item, member.format, false)) {
        readField(reader, builder, member, item, false);
      } else items[kept++] = item;
    }
    items.length = kept;
  }
  return items;
}

function readField(reader: Reading, builder: RecordBuilder, member: Member, item: Node, byName: boolean): void {
  const { slot, mode } = member;
  let value: unknown;
  try {
    if (byName && item.kind === "name") {
      value = copyOf(slot.field.type, member.implied);
      if (value === undefined) throw invalid(`field ${show(member.name)} needs a value`, item.at);
    } else {
      const node = byName && item.kind === "named" ? item.value : item;
      if (mode !== "map") value = reader.read(member.plan, node, member.format, byName);
      else if (node.kind === "list") value = readRecord(reader, member.plan, node);
      else throw expected("a list with .key and .value", node);
    }
  } catch (error) {
    throw builder.locateNext(error, slot);
  }
  builder.mark(slot);
  const index = mode === "repeated" ? (builder.draft[slot.property] as unknown[]).length : 0;
  builder.add(slot, value, item.at);
  reader.options.onField?.(builder.draft, member.field, item, index);
}

function misspelling({ name }: Member, unknowns: readonly Node[]): string {
  const near = unknowns.find(
    (item) => (item.kind === "named" || item.kind === "name") && suggestion(item.text, [name]),
  );
  return near === undefined ? "" : ` (is ${describe(near)} a misspelling of it?)`;
}

function unknown(plan: Plan, item: Node): string {
  if (item.kind !== "named" && item.kind !== "name") return `unknown field: no field takes ${describe(item)}`;
  return unknownReason(item.text, namingOf(plan).names.all());
}
