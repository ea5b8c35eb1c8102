import type { Draft, Field, RecordSchema, Type } from "../core/model.js";
import { isBytes, scalarInfo } from "../core/scalars.js";
import { unit } from "../core/unit.js";
import { isEmptyMap } from "./maps.js";

/** A value of a variant or a oneof. */
export interface Case {
  readonly case: string;
  readonly value?: unknown;
}

/** The property of a record that holds a field. */
export function propertyOf(field: Field): string {
  return field.oneof ?? field.property;
}

/** The option that a value of a variant, or of one oneof among a record's fields, has chosen. */
export function optionOf(fields: readonly Field[], oneof: string | undefined, chosen: unknown): Field | undefined {
  return fields.find((field) => field.oneof === oneof && field.property === (chosen as Case | null | undefined)?.case);
}

export function isUnit(type: Type): boolean {
  if (typeof type === "string") return false;
  return type.kind === "alias"
    ? !type.conversion && isUnit(type.fields[0].type)
    : type.kind === "record" && type.fields.length === 0;
}

/** What a record holds for a field. For a member of a oneof that is not the one set: `undefined`. */
export function getField(record: Draft, field: Field): unknown {
  if (field.oneof === undefined) return record[field.property];
  const chosen = record[field.oneof] as Case | undefined;
  return chosen?.case === field.property ? chosen.value : undefined;
}

export function setField(draft: Draft, field: Field, value: unknown): void {
  if (field.oneof === undefined) draft[field.property] = value;
  else draft[field.oneof] = { case: field.property, value };
}

/** The value of a variant, given its option. */
export function caseOf(option: Field, value: unknown): Case {
  return option.mode === "flag" ? { case: option.property } : { case: option.property, value };
}

/** A case of a union so large that generated code does not have TypeScript narrow it. */
export function toCase<Union>(name: string, value: unknown): Union {
  return { case: name, value } as Union;
}

/** The value of such a union, if it has this case. */
export function valueOfCase<T>(chosen: unknown, name: string): T | undefined {
  return (chosen as Case | undefined)?.case === name ? ((chosen as Case).value as T) : undefined;
}

/** Whether a field's value is the one that stands for "absent", and so is not written. */
export function isAbsent(field: Field, value: unknown): boolean {
  switch (field.mode) {
    case "optional":
      return value === undefined;
    case "required":
      return false;
    case "flag":
      return value === false;
    case "repeated":
      return Array.isArray(value) && value.length === 0;
    case "map":
      return isEmptyMap(field, value);
    case "implicit": {
      const { type } = field;
      if (typeof type !== "string") return type.kind === "enum" && (type.numbers.get(value) ?? value) === 0;
      if (type === "bytes") return isBytes(value) && value.length === 0;
      const { kind, zero } = scalarInfo(type);
      // -0 is not the default of a float: it must reach the wire.
      return kind === "float" ? Object.is(value, 0) : value === zero;
    }
  }
}

/** The value that a filled draft stands for: itself, or the one `unit`. */
export function finishRecord(schema: RecordSchema, draft: Draft): object {
  return schema.fields.length === 0 && draft.$unknown === undefined ? unit : draft;
}
