import { ScalarType, type DescEnum, type DescExtension, type DescField, type DescMessage } from "@bufbuild/protobuf";
import { FeatureSet_FieldPresence, FieldOptions_JSType } from "@bufbuild/protobuf/wkt";
import type { Definition, Field } from "#ir";
import { lowerCamel, type Mode, type Scalar } from "#runtime/core";

type Desc = DescField | DescExtension;

function scalarOf(type: ScalarType, desc: Desc): Scalar {
  const base = ScalarType[type].toLowerCase();
  if (base === "string" && !desc.utf8Validation) return "string:unchecked";
  const asString = base.endsWith("64") && desc.proto.options?.jstype === FieldOptions_JSType.JS_STRING;
  return (asString ? `${base}:string` : base) as Scalar;
}

function modeOf(desc: Desc): Mode {
  if (desc.fieldKind === "list") return "repeated";
  if (desc.fieldKind === "map") return "map";
  if (desc.presence === FeatureSet_FieldPresence.LEGACY_REQUIRED) return "required";
  return desc.presence === FeatureSet_FieldPresence.IMPLICIT ? "implicit" : "optional";
}

const ESCAPED: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/** Undoes the few C escapes that compilers put into a descriptor. Protobuf-ES's own reader drops the quotes. */
function bytesOf(text: string): Uint8Array {
  const plain = text.replace(/\\(?:([0-7]{1,3})|(.))/g, (_, octal: string | undefined, letter: string) =>
    octal === undefined ? (ESCAPED[letter] ?? letter) : String.fromCharCode(parseInt(octal, 8)),
  );
  return Uint8Array.from(plain, (char) => char.charCodeAt(0));
}

function defaultOf(desc: Desc, type: Field["type"]): unknown {
  if (desc.fieldKind === "enum") return desc.getDefaultValue() === undefined ? undefined : desc.proto.defaultValue;
  if (desc.fieldKind !== "scalar") return undefined;
  const value = desc.getDefaultValue();
  if (value instanceof Uint8Array) return bytesOf(desc.proto.defaultValue);
  return value !== undefined && String(type).endsWith(":string") ? String(value) : value;
}

/** The text format names a field after its type if the two are declared as a proto2 group declares them. */
function groupName(desc: Desc): string | undefined {
  const { message } = desc;
  const grouplike =
    desc.kind === "field" && message?.parent === desc.parent && message.name.toLowerCase() === desc.name;
  return grouplike ? message.name : undefined;
}

/** A field with its edition's features resolved. The caller adds what depends on where it stands. */
export function fieldOf(desc: Desc, definitionOf: (type: DescMessage | DescEnum) => Definition): Field {
  const type = desc.scalar === undefined ? definitionOf((desc.message ?? desc.enum)!) : scalarOf(desc.scalar, desc);
  const delimited = "delimitedEncoding" in desc && desc.delimitedEncoding;
  const value = defaultOf(desc, type);
  const textName = delimited ? groupName(desc) : undefined;
  const { jsonName } = desc;
  return {
    name: desc.name,
    number: desc.number,
    mode: modeOf(desc),
    type,
    deprecated: desc.deprecated,
    ...(desc.fieldKind === "map" && { key: scalarOf(desc.mapKey, desc) }),
    ...(desc.fieldKind === "list" && desc.packed && { packed: true }),
    ...(delimited && { delimited }),
    ...(value !== undefined && { default: value }),
    ...(desc.kind === "field" && jsonName !== "" && jsonName !== lowerCamel(desc.name) && { jsonName }),
    ...(textName !== undefined && { textName }),
  };
}
