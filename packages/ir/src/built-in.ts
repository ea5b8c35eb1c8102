import type { RecordSchema, Scalar } from "#runtime/core";
import { PIQI_ANY, PiqiAny } from "#runtime/modules";
import type { Module, RecordType } from "./model.js";

const module: Module = {
  name: "piqi",
  source: "piqi.piqi",
  shippedIn: "v2",
  imports: [],
  types: [],
  extensions: [],
  services: [],
};

/** Piqi's `piqi-any`, as the record that it is in binary. */
export const piqiAny: RecordType = {
  kind: "record",
  module,
  path: [PIQI_ANY],
  typeName: PIQI_ANY,
  piqi: { json: true },
  fields: (PiqiAny.schema as RecordSchema).fields.map(({ name, number, mode, type }) => ({
    name,
    number,
    mode,
    type: type as Scalar,
  })),
};

module.types.push(piqiAny);
