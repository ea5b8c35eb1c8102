import type { Field, RecordSchema } from "../../core/model.js";
import { RecordBuilder } from "../../values/builder.js";
import { duplicateField } from "../../values/fault.js";
import { layoutOf, type Layout, type Slot } from "../../values/layout.js";
import { byName } from "./by-name.js";
import type { ReadRules } from "./mapping.js";
import { SKIPPED, type Read, type Reader } from "./reader.js";
import { keyCodes } from "./scanner.js";

/** A field, ready to be read. */
interface Member {
  readonly slot: Slot;
  /** `null` goes to `read`, which takes it as a value or refuses it. */
  readonly readsNull: boolean;
  read: Read | undefined;
  /** The key that followed this one last time. Writers keep to one order, so it is nearly always the next again. */
  next: Key | undefined;
}

/** One way to spell a field. */
interface Key {
  readonly name: string;
  /** Of `"name":`. */
  readonly codes: readonly number[];
  readonly member: Member;
}

interface Plan {
  readonly keys: ReadonlyMap<string, Key>;
  readonly layout: Layout;
  /** The key that came first last time. */
  next: Key | undefined;
}

/** Reads a record. `passed` is a key that the caller has dealt with, such as `@type`. */
export type ReadRecord = (reader: Reader, passed?: string) => object;

function plan(rules: ReadRules, schema: RecordSchema): Plan {
  const layout = layoutOf(schema);
  const members = layout.slots.map((slot): Member => {
    const { type } = slot.field;
    const readsNull = slot.mode === "required" || (!slot.many && rules.holdsNull(type));
    return { slot, readsNull, read: undefined, next: undefined };
  });
  const keys = new Map<string, Key>();
  for (const [name, member] of byName(members, ({ slot }) => rules.keys(slot.field))) {
    keys.set(name, { name, codes: keyCodes(name), member });
  }
  return { keys, layout, next: undefined };
}

export function recordReader(rules: ReadRules, schema: RecordSchema, readerOf: (field: Field) => Read): ReadRecord {
  let known: Plan | undefined;
  return (reader, passed) => {
    const { keys, layout } = (known ??= plan(rules, schema));
    const at = reader.next();
    const builder = new RecordBuilder(layout, reader.limits, at);
    let others: Others | undefined;
    let last: Member | undefined;
    for (let more = reader.openObject(); more; more = reader.nextMember()) {
      let key = last === undefined ? known.next : last.next;
      if (key === undefined || !reader.takeKey(key.codes)) {
        const name = reader.key();
        key = keys.get(name);
        if (key === undefined) {
          (others ??= new Others(rules, schema, keys)).read(reader, name, passed);
          continue;
        }
        (last ?? known).next = key;
      }
      const member = (last = key.member);
      const { slot } = member;
      const { start } = reader;
      if (!builder.mark(slot)) throw builder.locate(duplicateField(key.name, start), slot);
      if (!member.readsNull && reader.takeNull()) continue;
      let value: unknown;
      try {
        value = (member.read ??= readerOf(slot.field))(reader);
      } catch (error) {
        throw builder.locate(error, slot);
      }
      if (value === SKIPPED) continue;
      builder.set(slot, value, start);
    }

    const record = builder.finish(at);
    return others === undefined ? record : others.extend(record);
  };
}

/** The members of one object that are not its fields. */
class Others {
  readonly #rules: ReadRules;
  readonly #schema: RecordSchema;
  readonly #keys: Plan["keys"];
  readonly #setters = new Map<string, ((record: object) => object) | undefined>();

  constructor(rules: ReadRules, schema: RecordSchema, keys: Plan["keys"]) {
    this.#rules = rules;
    this.#schema = schema;
    this.#keys = keys;
  }

  read(reader: Reader, name: string, passed: string | undefined): void {
    if (this.#setters.has(name)) throw reader.duplicate(name);
    if (name === passed) {
      reader.string();
      this.#setters.set(name, undefined);
      return;
    }
    const set = this.#rules.extension?.(reader, this.#schema, name);
    if (set === undefined) reader.unknown(name, this.#keys.keys());
    else this.#setters.set(name, set);
  }

  extend(record: object): object {
    let extended = record;
    for (const set of this.#setters.values()) if (set !== undefined) extended = set(extended);
    return extended;
  }
}
