import type { Draft, Field, RecordSchema, Scalar } from "../../core/model.js";
import { scalarInfo } from "../../core/scalars.js";
import { absentValue } from "../../values/default.js";
import { invalidValue, missingRequired, within } from "../../values/fault.js";
import { isAbsent, type Case } from "../../values/record.js";
import { fitsRecord, isRecord } from "../../values/shape.js";
import { CLOSE_OBJECT, COMMA, OPEN_OBJECT } from "./chars.js";
import { writeBrokenString } from "./gen-scalar.js";
import type { WriteRules } from "./mapping.js";
import { word, type Word } from "./output.js";
import type { Write, Writer } from "./writer.js";

/** One property of a record, ready to be written: a field, or a whole oneof. */
interface Member {
  readonly field: Field;
  readonly property: string;
  /** The field may be `undefined`, and nothing is written for it then. */
  readonly skipsUnset: boolean;
  /** It holds one string. Most fields do, so those are written without a call through the member. */
  readonly holdsString: boolean;
  /** Whether a value stands for "absent". A field with presence needs no such test. */
  readonly isEmpty: ((value: unknown) => boolean) | undefined;
  readonly whenAbsent: ReturnType<WriteRules["absent"]>;
  /** The key with what comes before it, in first place and later. A oneof writes its own key. */
  readonly first: Word;
  readonly later: Word;
  write: Write | undefined;
}

/** The rules of a mapping, with the writer that they give for all that a field holds. */
export interface RecordRules extends WriteRules {
  field(field: Field): Write;
}

function keyText(rules: RecordRules, field: Field, all: readonly Field[]): string {
  return `${JSON.stringify(rules.key(field, all))}:`;
}

/** `isAbsent` for one field, with what its type decides worked out once. */
function emptinessTest(field: Field): Member["isEmpty"] {
  const { mode, type } = field;
  if (mode === "optional" || mode === "required") return undefined;
  if (mode === "repeated") return isEmptyList;
  const zero = absentValue(field);
  if (zero === "") return isEmptyString;
  if (zero === false) return isFalse;
  if (zero === 0n) return isZeroBigint;
  if (zero === 0 && typeof type === "string") return (value) => value === 0 && isAbsent(field, value);
  if (mode === "implicit" && typeof type !== "string" && type.kind === "enum") {
    const aliased = type.values.filter(({ number }) => number === 0).length !== 1;
    const name = type.names[0];
    if (!aliased) return (value) => (typeof value === "string" ? value === name : isAbsent(field, value));
  }
  return (value) => isAbsent(field, value);
}

// One function for each type, since a comparison that has seen values of several types is slow.
const isEmptyList = (value: unknown): boolean => Array.isArray(value) && value.length === 0;
const isEmptyString = (value: unknown): boolean => value === "";
const isFalse = (value: unknown): boolean => value === false;
const isZeroBigint = (value: unknown): boolean => value === 0n;

function memberOf(rules: RecordRules, field: Field, all: readonly Field[]): Member {
  const { mode, type, oneof } = field;
  const single = oneof === undefined && mode !== "repeated" && mode !== "map";
  const members = oneof === undefined ? undefined : all.filter((member) => member.oneof === oneof);
  const key = members === undefined ? keyText(rules, field, all) : "";
  const whenAbsent = mode === "required" ? undefined : rules.absent(field);
  return {
    field,
    property: oneof ?? field.property,
    skipsUnset: mode === "optional" && whenAbsent === undefined,
    holdsString: single && typeof type === "string" && scalarInfo(type).kind === "string",
    isEmpty: emptinessTest(field),
    whenAbsent,
    first: word(`{${key}`),
    later: word(`,${key}`),
    write: members && oneofWriter(rules, oneof!, members, all),
  };
}

function plan(rules: RecordRules, { fields }: RecordSchema): Member[] {
  const oneofs = new Set<string | undefined>();
  const leaders = fields.filter(({ oneof }) => oneof === undefined || (!oneofs.has(oneof) && oneofs.add(oneof)));
  return leaders.map((field) => memberOf(rules, field, fields));
}

/** From this many properties on, a record is usually sparse. */
const WIDE = 16;

/** A wide record's members, with what `withoutUnset` asks of each in arrays of their own. */
interface Sieve {
  readonly members: readonly Member[];
  readonly properties: readonly string[];
  /** The indexes of those that are written even when unset, and last the number of members. */
  readonly always: readonly number[];
}

function sieveOf(members: readonly Member[]): Sieve {
  const always = members.flatMap(({ skipsUnset }, index) => (skipsUnset ? [] : [index]));
  return { members, properties: members.map(({ property }) => property), always: [...always, members.length] };
}

/**
 * A record's members, less those that are unset and not written. Looking up a property by a name in a variable takes
 * several times as long as meeting it in `for…in`, where values from `make` and `parse` have the schema's order.
 */
function withoutUnset({ members, properties, always }: Sieve, record: Draft): Member[] {
  const wanted: Member[] = [];
  let index = 0;
  let passed = 0;
  let next = always[0]!;
  for (const key in record) {
    if (index === next) {
      if (index === members.length || properties[index] !== key) break;
      wanted.push(members[index]!);
      next = always[++passed]!;
    } else if (properties[index] !== key) break;
    else if (record[key] !== undefined) wanted.push(members[index]!);
    index++;
  }
  while (index < members.length) wanted.push(members[index++]!);
  return wanted;
}

export function recordWriter(rules: RecordRules, schema: RecordSchema): Write {
  let planned: readonly Member[] | undefined;
  let sieve: Sieve | undefined;
  return (record, writer, begun = false) => {
    const members = (planned ??= plan(rules, schema));
    if (!isRecord(record)) throw invalidValue(schema.typeName, record);
    writer.limits.enter();
    const wanted = members.length < WIDE ? members : withoutUnset((sieve ??= sieveOf(members)), record);
    let index = 0;
    try {
      for (; index < wanted.length; index++) {
        const member = wanted[index]!;
        let value = record[member.property];
        if (value === undefined) {
          if (member.skipsUnset) continue;
          if (member.field.mode === "required") throw missingRequired("");
        } else if (member.holdsString && typeof value === "string" && value.length > 0) {
          writer.word(begun ? member.later : member.first);
          begun = true;
          if (!writer.string(value)) writeBrokenString(scalarInfo(member.field.type as Scalar), value, writer);
          continue;
        }
        const absent = member.isEmpty === undefined ? value === undefined : member.isEmpty(value);
        if (absent && member.whenAbsent === undefined) continue;
        writer.word(begun ? member.later : member.first);
        begun = true;
        if (absent && member.field.oneof === undefined) {
          if (member.whenAbsent === "null") {
            writer.ascii("null");
            continue;
          }
          if (member.whenAbsent === "default") value = member.field.default;
        }
        (member.write ??= rules.field(member.field))(value, writer);
      }
    } catch (error) {
      throw within(error, `.${wanted[index]!.property}`);
    }
    if (!begun) {
      if (!fitsRecord(schema, record)) throw invalidValue(schema.typeName, record);
      writer.byte(OPEN_OBJECT);
    }
    if (record.$unknown !== undefined) rules.unknown(writer, schema, record, begun);
    writer.byte(CLOSE_OBJECT);
    writer.limits.leave();
  };
}

/** Writes a oneof as the member that is set and, where absent fields are `null`, all the others. */
function oneofWriter(rules: RecordRules, oneof: string, members: readonly Field[], all: readonly Field[]): Write {
  const write = casesWriter(rules, `the oneof ${oneof}`, members, all);
  if (rules.absent(members[0]!) === undefined) return write;
  const nulls = members.map((member) => word(`${keyText(rules, member, all)}null`));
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
export function casesWriter(rules: RecordRules, owner: string, options: readonly Field[], all = options): Write {
  const expected = `a case of ${owner}`;
  const cases = new Map<unknown, { option: Field; key: Word; write: Write | undefined }>();
  for (const option of options) {
    const write = option.mode === "flag" ? (_: unknown, writer: Writer): void => writer.ascii("true") : undefined;
    cases.set(option.property, { option, key: word(keyText(rules, option, all)), write });
  }
  return (value, writer) => {
    if (!isRecord(value)) throw invalidValue(expected, value);
    const chosen = cases.get(value.case);
    if (chosen === undefined) throw invalidValue(expected, value.case);
    writer.word(chosen.key);
    try {
      (chosen.write ??= rules.field(chosen.option))(value.value, writer);
    } catch (error) {
      throw within(error, `.${chosen.option.property}`);
    }
  };
}
