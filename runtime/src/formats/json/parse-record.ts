import { show } from "../../core/errors.js";
import type { Draft, Field, RecordSchema } from "../../core/model.js";
import { finishRecord, type Case } from "../../values/record.js";
import { Fault, within } from "../text/fault.js";
import { byName } from "./by-name.js";
import type { ReadRules } from "./mapping.js";
import { SKIPPED, type Read, type Reader } from "./reader.js";
import { keyCodes } from "./scanner.js";

/** A field, ready to be read. Every slot has the same shape, which fields themselves do not. */
interface Slot {
  readonly field: Field;
  readonly index: number;
  readonly property: string;
  readonly oneof: string | undefined;
  readonly required: boolean;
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
  readonly slot: Slot;
}

interface Plan {
  readonly keys: ReadonlyMap<string, Key>;
  readonly required: readonly Slot[];
  /** The key that came first last time. */
  next: Key | undefined;
}

/** Reads a record. `passed` is a key that the caller has dealt with, such as `@type`. */
export type ReadRecord = (reader: Reader, passed?: string) => object;

function plan(rules: ReadRules, schema: RecordSchema): Plan {
  const slots = schema.fields.map((field, index): Slot => {
    const { property, oneof, mode, type } = field;
    const required = mode === "required";
    const readsNull = required || (mode !== "repeated" && mode !== "map" && rules.holdsNull(type));
    return { field, index, property, oneof, required, readsNull, read: undefined, next: undefined };
  });
  const keys = new Map<string, Key>();
  for (const [name, slot] of byName(slots, ({ field }) => rules.keys(field))) {
    keys.set(name, { name, codes: keyCodes(name), slot });
  }
  return { keys, required: slots.filter((slot) => slot.required), next: undefined };
}

export function recordReader(rules: ReadRules, schema: RecordSchema, readerOf: (field: Field) => Read): ReadRecord {
  let known: Plan | undefined;
  return (reader, passed) => {
    const { keys, required } = (known ??= plan(rules, schema));
    reader.enter();
    reader.peek();
    const { at } = reader;
    const draft = schema.blank() as Draft;
    // One bit for each field that has come. Most records need only the first word.
    let seen = 0;
    let seenLater: number[] | undefined;
    let missing = required.length;
    let others: Others | undefined;
    let last: Slot | undefined;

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
      const slot = (last = key.slot);
      const word = slot.index >> 5;
      const bit = 1 << slot.index;
      const bits = word === 0 ? seen : ((seenLater ??= [0])[word] ?? 0);
      if (bits & bit) throw reader.duplicate(key.name);
      if (word === 0) seen |= bit;
      else seenLater![word] = bits | bit;

      if (!slot.readsNull && reader.takeNull()) continue;
      const { start } = reader;
      let value: unknown;
      try {
        value = (slot.read ??= readerOf(slot.field))(reader);
      } catch (error) {
        throw within(error, slot.property);
      }
      if (value === SKIPPED) continue;
      if (slot.required) missing--;
      if (slot.oneof === undefined) draft[slot.property] = value;
      else if (draft[slot.oneof] === undefined) draft[slot.oneof] = { case: slot.property, value };
      else throw secondMember(key.name, slot.oneof, draft, start);
    }

    if (missing > 0) {
      const absent = required.find(
        ({ index }) => !((index < 32 ? seen : (seenLater?.[index >> 5] ?? 0)) & (1 << index)),
      );
      throw new Fault(`missing required field ${show(rules.keys(absent!.field)[0])}`, at);
    }
    reader.depth--;
    const record = finishRecord(schema, draft);
    return others === undefined ? record : others.extend(record);
  };
}

function secondMember(name: string, oneof: string, draft: Draft, at: number): Fault {
  const first = (draft[oneof] as Case).case;
  return new Fault(`${show(name)} and ${show(first)} are both set, but the oneof ${show(oneof)} holds one field`, at);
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
