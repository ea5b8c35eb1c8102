import { append, emptyMap, emptyObject } from "../core/empty.js";
import type { Draft, Field, Type } from "../core/model.js";
import { zeroOf } from "./default.js";
import { convert, missingOption, missingRequired, secondOption, within } from "./fault.js";
import { layoutOf, type Layout, type Slot } from "./layout.js";
import type { Limits } from "./limits.js";
import { insertEntry } from "./maps.js";
import { sizeOfEntry, sizeOfItem } from "./memory.js";
import { finishRecord, setField, type Case } from "./record.js";

/**
 * A record while a text format reads it. The format finds each field and reads its value; what may come twice, what must
 * come, and the path of each fault are decided here. `at` is where the input stands.
 */
export class RecordBuilder {
  // Declared and not defined: a field initializer is one more call for each record that is read.
  declare readonly draft: Draft;
  declare private readonly layout: Layout;
  declare private readonly limits: Limits;
  /** Which fields have come, a bit for each. Most records need only the first word. */
  declare private seen: number;
  declare private seenLater: number[] | undefined;
  /** How many required fields have no value yet. */
  declare private lacking: number;

  constructor(layout: Layout, limits: Limits, at: number) {
    if (!layout.isEntry) limits.enter(at);
    this.draft = layout.schema.blank() as Draft;
    this.layout = layout;
    this.limits = limits;
    this.seen = 0;
    this.seenLater = undefined;
    this.lacking = layout.required.length;
  }

  has({ word, bit }: Slot): boolean {
    return ((word === 0 ? this.seen : (this.seenLater?.[word] ?? 0)) & bit) !== 0;
  }

  /** Notes that a field has come, and says whether that is the first time. */
  mark({ word, bit }: Slot): boolean {
    const seen = word === 0 ? this.seen : ((this.seenLater ??= [0, 0, 0, 0, 0])[word] ?? 0);
    if (word === 0) this.seen = seen | bit;
    else this.seenLater![word] = seen | bit;
    return (seen & bit) === 0;
  }

  /** Gives a field its one value. A whole list or map has counted its own memory. */
  set(slot: Slot, value: unknown, at: number): void {
    if (this.limits.countsMemory && !slot.many) this.limits.keep(slot.size, value, at);
    if (slot.mode === "required") this.lacking--;
    if (slot.oneof === undefined) this.draft[slot.property] = value;
    else this.choose(slot, value, at);
  }

  private choose(slot: Slot, value: unknown, at: number): void {
    const first = this.draft[slot.oneof!] as Case | undefined;
    if (first !== undefined) throw this.locate(secondOption(first.case, slot.field, at), slot);
    setField(this.draft, slot.field, value);
  }

  /** `set`, or one more item of a list, or one more entry of a map. Of two entries with one key, the later counts. */
  add(slot: Slot, value: unknown, at: number): void {
    if (!slot.many) return this.set(slot, value, at);
    const { draft } = this;
    const { property, size } = slot;
    if (slot.mode === "map") draft[property] = addEntry(slot.field, draft[property], value, this.limits, at);
    else draft[property] = addItem(draft[property] as unknown[], value, size, this.limits, at);
  }

  /** Adds a field to the path of an error. An entry's value goes by its key. */
  locate<T>(error: T, slot: Slot): T {
    const { isEntry, slots } = this.layout;
    if (!isEntry || slot.index === 0) return within(error, slot.step);
    return within(error, "", this.draft.key ?? zeroOf(slots[0]!.field.type));
  }

  /** `locate`, for the value that `add` was to get next. */
  locateNext<T>(error: T, slot: Slot): T {
    if (slot.mode === "repeated") within(error, "", (this.draft[slot.property] as unknown[]).length);
    return this.locate(error, slot);
  }

  /** The first required field that has no value. */
  missing(): Slot | undefined {
    if (this.lacking === 0) return undefined;
    return this.layout.required.find(({ property }) => this.draft[property] === undefined);
  }

  finish(at: number): object {
    if (this.layout.isEntry) return this.finishEntry(at);
    if (this.lacking > 0) throw missingRequired(this.missing()!.step, at);
    this.limits.leave();
    return finishRecord(this.layout.schema, this.draft);
  }

  /** As in binary, what an entry lacks is read from no input. `null` is not lacking: an alias may convert to it. */
  private finishEntry(at: number): object {
    for (const slot of this.layout.slots) {
      try {
        if (this.draft[slot.property] === undefined) this.set(slot, emptyValue(slot.field.type, this.limits, at), at);
      } catch (error) {
        throw this.locate(error, slot);
      }
    }
    return this.draft;
  }
}

function emptyValue(type: Type, limits: Limits, at: number): unknown {
  if (typeof type === "string" || type.kind === "enum" || type.kind === "list") return zeroOf(type);
  if (type.kind === "alias") return convert(type, "decode", emptyValue(type.fields[0].type, limits, at), at);
  if (type.kind === "variant") throw missingOption(type, at);
  return new RecordBuilder(layoutOf(type), limits, at).finish(at);
}

/** Adds to a list that is being read. `size` is that of the item's type. */
export function addItem<T>(list: readonly T[], item: T, size: number, limits: Limits, at: number): readonly T[] {
  if (limits.countsMemory) limits.keep(sizeOfItem(list.length) + size, item, at);
  return append(list, item);
}

/** Adds a finished record of `entrySchemaOf` to a map that is being read. */
export function addEntry(field: Field, map: unknown, entry: unknown, limits: Limits, at: number): unknown {
  const { key, value } = limits.keep(sizeOfEntry(map === emptyMap || map === emptyObject ? 0 : 1), entry as Draft, at);
  return insertEntry(field, map, key, value);
}
