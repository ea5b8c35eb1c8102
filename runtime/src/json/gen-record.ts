import type { Field, RecordSchema } from "../model.js";
import { isAbsent } from "../record.js";
import { scalarInfo } from "../scalars.js";
import { Fault, within } from "../text/fault.js";
import { fieldWriter } from "./gen.js";
import type { WriteRules } from "./mapping.js";
import { checkObject, unfit, type Write } from "./writer.js";

/** One property of a record, ready to be written: a field, or a whole oneof. */
interface Slot {
  readonly field: Field;
  readonly property: string;
  /** A value that is sure to mean "absent". */
  readonly nothing: unknown;
  /** Other values may mean that too, such as any empty array. */
  readonly unsure: boolean;
  readonly whenAbsent: ReturnType<WriteRules["absent"]>;
  /** The key with what comes before it, in first place and later: one piece to append, not three. */
  readonly first: string;
  readonly later: string;
  write: Write | undefined;
}

/** Equal to no value. */
const NEVER = {};

function keyText(rules: WriteRules, field: Field): string {
  return `${JSON.stringify(rules.key(field))}:`;
}

/** Joining gives a flat string, which is copied faster than one made with `+`. */
function flat(before: string, key: string): string {
  return [before, key].join("");
}

function slotOf(rules: WriteRules, field: Field, all: readonly Field[]): Slot {
  const { mode, type, oneof } = field;
  const scalar = typeof type === "string" ? scalarInfo(type) : undefined;
  const simple = mode === "flag" || (mode === "implicit" && scalar !== undefined && scalar.kind !== "bytes");
  const members = oneof === undefined ? undefined : all.filter((member) => member.oneof === oneof);
  const whenAbsent = mode === "required" ? undefined : rules.absent(field);
  const key = members === undefined ? keyText(rules, field) : "";
  return {
    field,
    property: oneof ?? field.property,
    nothing: mode === "optional" ? undefined : simple ? scalar?.zero : NEVER,
    unsure: mode !== "optional" && mode !== "required" && !simple,
    whenAbsent,
    first: flat("{", key),
    later: flat(",", key),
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
  return (record, writer) => {
    slots ??= plan(rules, schema);
    checkObject(schema.typeName, record);
    writer.enter();
    let text = "";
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
        if (absent) {
          if (slot.whenAbsent === undefined) continue;
          if (slot.field.oneof === undefined) {
            if (slot.whenAbsent === "null") {
              text += (text === "" ? slot.first : slot.later) + "null";
              continue;
            }
            if (slot.whenAbsent === "default") value = slot.field.default;
          }
        } else if (value === undefined && slot.field.mode === "required") {
          throw new Fault("a required field is missing");
        }
        const written = (slot.write ??= fieldWriter(rules, slot.field))(value, writer);
        text += text === "" ? slot.first : slot.later;
        text += written;
      }
    } catch (error) {
      const { field, property } = slots[index]!;
      // A oneof's member names itself.
      throw field.oneof !== undefined && error instanceof Fault && error.path !== "" ? error : within(error, property);
    }
    if (record.$unknown !== undefined && rules.extensions !== undefined) {
      const extensions = rules.extensions(writer, schema, record);
      text += text === "" && extensions !== "" ? "{" + extensions.slice(1) : extensions;
    }
    writer.depth--;
    return text === "" ? "{}" : text + "}";
  };
}

/** Writes a oneof as the member that is set and, where absent fields are `null`, all the others. */
function oneofWriter(rules: WriteRules, oneof: string, members: readonly Field[]): Write {
  const write = casesWriter(rules, `the oneof ${oneof}`, members);
  if (rules.absent(members[0]!) === undefined) return write;
  return (value, writer) => {
    const chosen = value === undefined ? undefined : write(value, writer);
    const name = (value as { case: string } | undefined)?.case;
    return members.map((member) => (member.property === name ? chosen : `${keyText(rules, member)}null`)).join(",");
  };
}

/** Writes the value of a variant or a oneof as one member of an object. */
export function casesWriter(rules: WriteRules, owner: string, options: readonly Field[]): Write {
  const cases = new Map<unknown, { option: Field; key: string; write: Write | undefined }>();
  for (const option of options) {
    const write = option.mode === "flag" ? (): string => "true" : undefined;
    cases.set(option.property, { option, key: flat("", keyText(rules, option)), write });
  }
  return (value, writer) => {
    checkObject(`a case of ${owner}`, value);
    const chosen = cases.get(value.case);
    if (chosen === undefined) throw unfit(`a case of ${owner}`, value.case);
    try {
      return chosen.key + (chosen.write ??= fieldWriter(rules, chosen.option))(value.value, writer);
    } catch (error) {
      throw within(error, chosen.option.property);
    }
  };
}
