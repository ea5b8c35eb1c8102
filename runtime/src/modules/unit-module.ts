import { readUnit, writeUnit } from "../binary/unit.js";
import type { Gen, UnitCodec } from "../core/codec.js";
import { emptyList } from "../core/empty.js";
import type { Schema } from "../core/model.js";
import { unit, type Unit } from "../core/unit.js";
import { isRecord } from "../values/shape.js";
import { assemble } from "./assemble.js";
import { toSchema, withPiqiName, type Spec, type TraitsSpec } from "./spec.js";

function make(init?: Unit): Unit {
  // What is no record stays as it is, for `gen` to refuse.
  if (init !== undefined && !isRecord(init as unknown)) return init;
  return init?.$unknown === undefined ? unit : { $unknown: init.$unknown };
}

function moduleOf(schema: Schema): UnitCodec {
  const module = assemble<UnitCodec>(schema, { make, default: () => unit });
  const gen = (value: Unit = unit, ...rest: [number?]): unknown => (module.gen as Gen<Unit>)(value, ...rest);
  return { ...module, gen: gen as UnitCodec["gen"] };
}

/** The module of a record with no fields. */
export function unitModule(traits: TraitsSpec): UnitCodec {
  const blank = (): object => ({});
  return moduleOf({
    ...withPiqiName(traits),
    kind: "record",
    fields: emptyList,
    blank,
    make,
    read: readUnit,
    write: writeUnit,
  });
}

/** The module of an alias of such a record. */
export function unitAlias(spec: Spec): UnitCodec {
  return moduleOf(toSchema({ ...spec, read: readUnit, write: writeUnit }));
}
