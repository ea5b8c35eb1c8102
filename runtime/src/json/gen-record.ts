import type { Field, RecordSchema } from "../model.js";
import { absentValue } from "../module/default.js";
import { isAbsent, type Case } from "../record.js";
import { Fault, within } from "../text/fault.js";
import { CLOSE_OBJECT, COMMA, OPEN_OBJECT } from "./chars.js";
import { fieldWriter } from "./gen.js";
import type { WriteRules } from "./mapping.js";
import { word, type Word } from "./output.js";
import { checkObject, unfit, type Write, type Writer } from "./writer.js";

/** One property of a record, ready to be written: a field, or a whole oneof. */
interface Slot {
  readonly field: Field;
  readonly property: string;
  /** A value that is sure to mean "absent". */
  readonly nothing: unknown;
  /** Other values may mean that too, such as any empty array. */
  readonly unsure: boolean;
  readonly whenAbsent: ReturnType<WriteRules["absent"]>;
  /** The key with what comes before it, in first place and later. A oneof writes its own key. */
  readonly first: Word;
  readonly later: Word;
  write: Write | undefined;
}

/** Equal to no value. */
const NEVER = {};

function keyText(rules: WriteRules, field: Field): string {
  return `${JSON.stringify(rules.key(field))}:`;
}

function slotOf(rules: WriteRules, field: Field, all: readonly Field[]): Slot {
  const { mode, type, oneof } = field;
  const members = oneof === undefined ? undefined : all.filter((member) => member.oneof === oneof);
  const key = members === undefined ? keyText(rules, field) : "";
  return {
    field,
    property: oneof ?? field.property,
    nothing: mode === "required" ? NEVER : absentValue(field),
    unsure:
      mode === "repeated" || mode === "map" || (mode === "implicit" && (typeof type !== "string" || type === "bytes")),
    whenAbsent: mode === "required" ? undefined : rules.absent(field),
    first: word(`{${key}`),
    later: word(`,${key}`),
    write: members && oneofWriter(rules, oneof!, members),
  };
}

function plan(rules: WriteRules, { fields }: RecordSchema): Slot[] {
  const oneofs = new Set<string | undefined>();
  const leaders = fields.filter(({ oneof }) => oneof === undefined || (!oneofs.has(oneof) && oneofs.add(oneof)));
  return leaders.map((field) => slotOf(rules, field, fields));
}

export function recordWriter(rules: WriteRules, schema: RecordSchema): Write {
  let slots: readonly Slot[] | undefined;
  return (record, writer, begun = false) => {
    slots ??= plan(rules, schema);
    checkObject(schema.typeName, record);
    writer.enter();
    let index = 0;
    try {
      for (; index < slots.length; index++) {
        const slot = slots[index]!;
        let value = record[slot.property];
        // -0 is not the default of a float: it must be written.
        const absent =
          value === slot.nothing
            ? value !== 0 || Object.is(value, 0) || isAbsent(slot.field, value)
            : slot.unsure && isAbsent(slot.field, value);
        if (absent && slot.whenAbsent === undefined) continue;
        writer.word(begun ? slot.later : slot.first);
        begun = true;
        if (absent && slot.field.oneof === undefined) {
          if (slot.whenAbsent === "null") {
            writer.ascii("null");
            continue;
          }
          if (slot.whenAbsent === "default") value = slot.field.default;
        } else if (value === undefined && slot.field.mode === "required") {
          throw new Fault("a required field is missing");
        }
        (slot.write ??= fieldWriter(rules, slot.field))(value, writer);
      }
    } catch (error) {
      const { field, property } = slots[index]!;
      // A oneof's member names itself.
      throw field.oneof !== undefined && error instanceof Fault && error.path !== "" ? error : within(error, property);
    }
    if (!begun) writer.byte(OPEN_OBJECT);
    if (record.$unknown !== undefined) rules.unknown(writer, schema, record, begun);
    writer.byte(CLOSE_OBJECT);
    writer.depth--;
  };
}

/** Writes a oneof as the member that is set and, where absent fields are `null`, all the others. */
function oneofWriter(rules: WriteRules, oneof: string, members: readonly Field[]): Write {
  const write = casesWriter(rules, `the oneof ${oneof}`, members);
  if (rules.absent(members[0]!) === undefined) return write;
  const nulls = members.map((member) => word(`${keyText(rules, member)}null`));
  return (value, writer) => {
    const name = (value as Case | null | undefined)?.case;
    // A case that is no member goes to `write` too, which refuses it.
    const chosen =
      value === undefined
        ? -1
        : Math.max(
            0,
            members.findIndex(({ property }) => property === name),
          );
    nulls.forEach((absent, index) => {
      if (index > 0) writer.byte(COMMA);
      if (index === chosen) write(value, writer);
      else writer.word(absent);
    });
  };
}

/** Writes the value of a variant or a oneof as one member of an object. */
export function casesWriter(rules: WriteRules, owner: string, options: readonly Field[]): Write {
  const expected = `a case of ${owner}`;
  const cases = new Map<unknown, { option: Field; key: Word; write: Write | undefined }>();
  for (const option of options) {
    const write = option.mode === "flag" ? (_: unknown, writer: Writer): void => writer.ascii("true") : undefined;
    cases.set(option.property, { option, key: word(keyText(rules, option)), write });
  }
  return (value, writer) => {
    checkObject(expected, value);
    const chosen = cases.get(value.case);
    if (chosen === undefined) throw unfit(expected, value.case);
    writer.word(chosen.key);
    try {
      (chosen.write ??= fieldWriter(rules, chosen.option))(value.value, writer);
    } catch (error) {
      throw within(error, chosen.option.property);
    }
  };
}
