import type { Codec } from "../core/codec.js";
import { interpreted } from "./interpreted.js";

/**
 * A value of Piqi's `piqi-any`: data whose type the schema leaves open.
 *
 * A format that finds the value's type in its `registry` keeps `type` and `protobuf`, from which every other format
 * can write it. Otherwise it keeps its own text.
 */
export interface PiqiAny {
  readonly type?: string | undefined;
  readonly protobuf?: Uint8Array | undefined;
  readonly json?: string | undefined;
  readonly xml?: string | undefined;
  readonly piq?: string | undefined;
  readonly $unknown?: Uint8Array | undefined;
}

/** The `typeName` by which Piqi's formats know the record. */
export const PIQI_ANY = "piqi-any";

export const PiqiAny: Codec<PiqiAny> & { readonly make: (init?: PiqiAny) => PiqiAny } = /*@__PURE__*/ interpreted({
  kind: "record",
  typeName: PIQI_ANY,
  piqi: { json: true },
  fields: () => [
    { name: "type", number: 218690234, type: "string" },
    { name: "protobuf", number: 6461771, type: "bytes" },
    { name: "json", number: 107495976, type: "string" },
    { name: "xml", number: 5991895, type: "string" },
    { name: "piq", number: 5593176, type: "string" },
  ],
});
