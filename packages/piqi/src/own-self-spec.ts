// Our schema of Piqi as the text of a module. It is derived from the vocabulary that portable modules are read with.
import type { Type } from "#ir";
import { PORTABLE } from "#runtime/known";
import { PiqiAny } from "#runtime/modules";
import type { RecordSchema } from "#runtime/core";
import { BUILTINS } from "./builtins.js";
import { primitiveOf, wireTypeOf } from "./encoding.js";

const PROTOBUF_TYPES: Readonly<Record<string, string>> = { int: "sint32", uint: "uint32" };

/** Code generators learn from these how each built-in type is encoded. */
function builtin(name: string, type: Type): string {
  const wire = typeof type === "string" ? wireTypeOf(type) : undefined;
  const encoding = wire && `.protobuf-type "${PROTOBUF_TYPES[name] ?? (type as string)}" .protobuf-wire-type.${wire}`;
  return `.alias [ .name ${name} .piqi-type.${primitiveOf(type)} ${encoding ?? ""} ]`;
}

/** A member that is named like its type has no name of its own, so that Piq may leave its label out. */
function member(name: string, type: string | null): string {
  if (type === null) return `.name ${name}`;
  return name === type ? `.type ${type}` : `.name ${name} .type ${type}`;
}

function field(entry: string): string {
  const { types, repeated, records, variants, enums } = PORTABLE;
  const name = entry.replace("!", "");
  const isType = name === "name" || name === "type" || name in records || name in variants || name in enums;
  const type = types[name] ?? (isType ? name : "word");
  const mode = name !== entry ? "" : repeated.includes(name) ? ".repeated" : ".optional";
  const fallback = type === "field-mode" ? ".default.required" : "";
  return `.field [ ${member(name, type === "flag" ? null : type)} ${mode} ${fallback} ]`;
}

function typedef(kind: string, name: string, members: readonly string[]): string {
  return `.${kind} [ .name ${name} ${members.join(" ")} ]`;
}

/** The module's name must end in `piqi`, which gives each field and option the code that follows from its name. */
export function ownSelfSpec(moduleName: string): string {
  const { records, variants, enums } = PORTABLE;
  const option = (name: string, type: string | null): string => `.option [ ${member(name, type)} ]`;
  const anyFields = (PiqiAny.schema as RecordSchema).fields.map(
    ({ name, type }) => `.field [ .name ${name} .type ${type === "bytes" ? "binary" : "string"} .optional ]`,
  );
  return [
    `.module ${moduleName}`,
    ...Object.entries(records).map(([name, entries]) => typedef("record", name, entries.split(" ").map(field))),
    ...Object.entries(variants).map(([name, options]) =>
      typedef(
        "variant",
        name,
        Object.entries(options).map((entry) => option(...entry)),
      ),
    ),
    ...Object.entries(enums).map(([name, values]) =>
      typedef(
        "enum",
        name,
        values.split(" ").map((value) => option(value, null)),
      ),
    ),
    typedef("record", "any", anyFields),
    typedef("record", "piqi-list", [".field [ .type piqi .repeated .code 1 ]"]),
    ".alias [ .name word .type string .piq-format.word ]",
    ".alias [ .name name .type word ]",
    ".alias [ .name type .type name ]",
    ...Array.from(BUILTINS, ([name, type]) => builtin(name, type)),
  ].join("\n");
}
