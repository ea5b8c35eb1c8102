import { append, insert } from "../../core/empty.js";
import { show } from "../../core/errors.js";
import type { Draft, RecordSchema } from "../../core/model.js";
import { suggestion } from "../../core/suggest.js";
import { finishRecord } from "../../values/record.js";
import { Fault, within } from "../text/fault.js";
import { completeEntry } from "../text/map-entry.js";
import type { Reading } from "./options.js";
import { describe, expected } from "./parse-scalar.js";
import { Names, derived, type Member, type Plan } from "./plan.js";
import type { Node } from "./tree.js";

interface Layout {
  readonly names: Names<Member>;
  readonly required: readonly Member[];
  /** The fields that may come without their names, in the order in which they choose: the required ones first. */
  readonly positional: readonly Member[];
}

const layoutOf = /*@__PURE__*/ derived((plan): Layout => {
  const { members, schema } = plan;
  const required = members.filter(({ mode }) => mode === "required");
  const positional = [...required, ...members.filter(({ mode }) => mode !== "required")].filter((member) => {
    const { kind } = member.plan.target;
    const hints = member.field.piqi;
    if (member.mode === "flag" || (kind === "any" && !hints?.unnamed)) return false;
    return hints?.positional ?? schema.piqi?.positional ?? (kind !== "record" && kind !== "list");
  });
  return { names: new Names(members, ({ field }) => field), required, positional };
});

/** A record while its items are being read. */
class Filling {
  readonly draft: Draft;
  /** Which fields have a value: a bit each for the first 30, which spares most records a set. */
  #bits = 0;
  #later: Set<number> | undefined;

  constructor(schema: RecordSchema) {
    this.draft = schema.blank() as Draft;
  }

  has({ index }: Member): boolean {
    return index < 30 ? (this.#bits & (1 << index)) !== 0 : this.#later?.has(index) === true;
  }

  mark({ index }: Member): void {
    if (index < 30) this.#bits |= 1 << index;
    else (this.#later ??= new Set()).add(index);
  }
}

/** Reads a list's items, or the one item that stands for a list, as a record: first by name, then by position. */
export function readRecord(reader: Reading, plan: Plan, node: Node): object {
  const schema = plan.schema as RecordSchema;
  const layout = layoutOf(plan);
  const filling = new Filling(schema);
  let rest: Node[] | undefined;
  for (const item of node.kind === "list" ? node.items : [node]) {
    const member =
      item.kind === "named" || item.kind === "name" ? layout.names.find(item.text, reader.getopt) : undefined;
    if (member === undefined) (rest ??= []).push(item);
    else if (member.mode === "repeated" || member.mode === "map" || !filling.has(member)) {
      readField(reader, filling, member, item, true);
    } else reader.tolerate(() => `duplicate field ${show(member.name)}`, item);
  }
  if (rest !== undefined) rest = readPositional(reader, filling, layout, rest);
  for (const member of layout.required) if (!filling.has(member)) throw missing(member, node, rest);
  const { draft } = filling;
  if (rest !== undefined) {
    for (const item of rest) {
      if (!reader.options.onUnknown?.(item, draft, schema)) reader.tolerate(() => unknown(plan, item), item);
    }
  }
  const record = finishRecord(schema, draft);
  reader.options.onValue?.(record, schema, node);
  return record;
}

/** Lets each field that was not named take the first item that suits it, or all if it is repeated. Gives what is left. */
function readPositional(reader: Reading, filling: Filling, layout: Layout, items: Node[]): Node[] {
  for (const member of layout.positional) {
    if (items.length === 0) break;
    if (filling.has(member) || (member.oneof !== undefined && filling.draft[member.oneof] !== undefined)) continue;
    const many = member.mode === "repeated" || member.mode === "map";
    let kept = 0;
    for (const item of items) {
      if ((many || !filling.has(member)) && reader.suits(member.plan, item, member.format, false)) {
        readField(reader, filling, member, item, false);
      } else items[kept++] = item;
    }
    items.length = kept;
  }
  return items;
}

function readField(reader: Reading, filling: Filling, member: Member, item: Node, byName: boolean): void {
  const { draft } = filling;
  const { property, mode, oneof } = member;
  let value: unknown;
  try {
    if (byName && item.kind === "name") {
      value = member.implied;
      if (value === undefined) throw new Fault(`field ${show(member.name)} needs a value`, item.at);
    } else {
      const node = byName && item.kind === "named" ? item.value : item;
      if (mode !== "map") value = reader.read(member.plan, node, member.format, byName);
      else if (node.kind === "list") value = readRecord(reader, member.plan, node);
      else throw expected("a list with .key and .value", node);
    }
  } catch (error) {
    throw within(error, property, mode === "repeated" ? (draft[property] as unknown[]).length : undefined);
  }
  filling.mark(member);
  let index = 0;
  if (mode === "repeated") {
    const values = append(draft[property] as unknown[], value);
    draft[property] = values;
    index = values.length - 1;
  } else if (mode === "map") {
    draft[property] = insert(draft[property] as Map<unknown, unknown>, ...completeEntry(member.field, value as Draft));
  } else if (oneof === undefined) draft[property] = value;
  else if (draft[oneof] === undefined) draft[oneof] = { case: property, value };
  else throw new Fault(`${show(member.name)} is a second field of the oneof ${show(oneof)}`, item.at);
  reader.options.onField?.(draft, member.field, item, index);
}

function missing({ name }: Member, node: Node, unknowns: readonly Node[] = []): Fault {
  const near = unknowns.find(
    (item) => (item.kind === "named" || item.kind === "name") && suggestion(item.text, [name]),
  );
  const hint = near === undefined ? "" : ` (is ${describe(near)} a misspelling of it?)`;
  return new Fault(`missing field ${show(name)}${hint}`, node.at);
}

function unknown(plan: Plan, item: Node): string {
  if (item.kind !== "named" && item.kind !== "name") return `unknown field: no field takes ${describe(item)}`;
  return `unknown field ${show(item.text)}${suggestion(item.text, layoutOf(plan).names.all())}`;
}
