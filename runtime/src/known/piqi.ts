import type { Field, Mode, RecordSchema, Schema, Type } from "../core/model.js";
import { lowerCamel } from "../core/names.js";
import { enumeration } from "../modules/enumeration.js";
import { interpreted } from "../modules/interpreted.js";
import { PiqiAny } from "../modules/piqi-any.js";

/** A schema of Piqi modules. A property means the same in every record that has it, so it is described once. */
export interface Vocabulary {
  /** The type of each property that is no `word`; a property named like a type has that type. */
  readonly types: Readonly<Record<string, string>>;
  readonly repeated: readonly string[];
  /** Each record's properties, in the order that they are written in. A `!` marks a required one. */
  readonly records: Readonly<Record<string, string>>;
  /** Each option's type; `null` for one that has no value. */
  readonly variants: Readonly<Record<string, Readonly<Record<string, string | null>>>>;
  readonly enums: Readonly<Record<string, string>>;
}

/** A module as it travels in binary, JSON and XML: with its includes and extensions applied. */
export const PORTABLE: Vocabulary = {
  types: {
    mode: "field-mode",
    code: "int32",
    default: "piqi-any",
    "piq-flag-default": "piqi-any",
    deprecated: "flag",
    internal: "flag",
    "protobuf-packed": "flag",
    "piq-positional": "bool",
    "piq-allow-unnesting": "bool",
    "json-omit-missing": "bool",
    "json-name": "string",
    "getopt-doc": "string",
    "protobuf-name": "string",
    "protobuf-custom": "string",
    "protobuf-package": "string",
    "protobuf-prefix": "string",
    "protobuf-oneof": "string",
    "protobuf-type": "string",
    file: "string",
    "included-file": "string",
  },
  repeated: ["typedef", "import", "function", "field", "option", "custom-field", "protobuf-custom", "included-file"],
  records: {
    piqi: "module typedef import function custom-field protobuf-custom protobuf-package file included-file",
    import: "module! name",
    function: "name! input output error",
    record: "name! field piq-positional piq-allow-unnesting protobuf-name protobuf-custom json-name",
    variant: "name! option protobuf-name protobuf-custom protobuf-oneof json-name",
    enum: "name! option protobuf-name protobuf-custom protobuf-prefix json-name",
    alias: "name! type piqi-type piq-format protobuf-name protobuf-type protobuf-wire-type json-name",
    list: "name! type! piq-format protobuf-name protobuf-custom protobuf-packed json-name",
    field:
      "name type mode default deprecated piq-format piq-positional piq-flag-default piq-alias " +
      "protobuf-name code protobuf-packed json-name json-omit-missing getopt-letter getopt-doc internal",
    option: "name type deprecated piq-format piq-alias protobuf-name code json-name getopt-letter getopt-doc",
  },
  variants: {
    typedef: { record: "record", variant: "variant", enum: "enum", alias: "alias", list: "list" },
    "piq-format": { word: null, text: null },
  },
  enums: {
    "field-mode": "required optional repeated",
    "piqi-type": "int float bool string binary any",
    "protobuf-wire-type": "varint zigzag-varint fixed32 fixed64 signed-varint signed-fixed32 signed-fixed64 block",
  },
};

/** The wire code that Piqi derives from a name in a schema of itself. */
export function hashCode(name: string): number {
  let hash = 0;
  for (let i = 0; i < name.length; i++) hash = (hash * 223 + name.charCodeAt(i)) % 2 ** 29;
  return hash === 0 || (hash >= 19000 && hash < 20000) ? hashCode(`${name}@`) : hash;
}

/** Gives a vocabulary's types by name. Each is built when it is first asked for, since every command's start pays. */
export function schemasOf({ types, repeated, records, variants, enums }: Vocabulary): (name: string) => Type {
  const built = new Map<string, Type>([
    ["word", "string"],
    ["name", "string"],
    ["string", "string"],
    ["bool", "bool"],
    ["flag", "bool"],
    ["int32", "sint32"],
    ["piqi-any", PiqiAny.schema],
  ]);

  function member(name: string, type: string, mode: Mode): Field {
    const piqi = {
      unnamed: name === type,
      ...(type === "word" || type === "name" ? { format: "word" as const } : {}),
      ...(type === "bool" ? { flagDefault: true } : {}),
    };
    return { name, property: lowerCamel(name), number: hashCode(name), type: typeOf(type), mode, piqi };
  }

  function property(entry: string): Field {
    const name = entry.replace("!", "");
    const type = types[name] ?? ((records[name] ?? variants[name] ?? enums[name]) ? name : "word");
    const mode = name !== entry ? "required" : repeated.includes(name) ? "repeated" : "optional";
    return member(name, type, type === "flag" ? "flag" : mode);
  }

  function build(name: string): Schema {
    const head = { typeName: name === "piqi" ? name : `piqi/${name}`, piqi: { json: true } };
    const [record, variant] = [records[name], variants[name]];
    if (record) {
      const entries = record.split(" ");
      // Naming a property lets the fields wait until they are needed; no accessor of this module is used.
      return interpreted({ ...head, kind: "record", properties: ["name"], fields: () => entries.map(property) }).schema;
    }
    if (variant) {
      const options = Object.entries(variant);
      const fields = (): Field[] =>
        options.map(([option, type]) => member(option, type ?? "flag", type === null ? "flag" : "optional"));
      return interpreted({ ...head, kind: "variant", fields }).schema;
    }
    const values = enums[name]!.split(" ").map((value) => ({ name: value, number: hashCode(value) }));
    return enumeration({ ...head, values }).schema;
  }

  function typeOf(name: string): Type {
    if (!built.has(name)) built.set(name, build(name));
    return built.get(name)!;
  }
  return typeOf;
}

let portable: RecordSchema | undefined;

/** The type `piqi`, whose values are modules. */
export function portableSchema(): RecordSchema {
  return (portable ??= schemasOf(PORTABLE)("piqi") as RecordSchema);
}
