import type { Definition, Field, Oneof, RecordType, Type } from "#ir";
import { lowerCamel, toWellFormed, type Mode, type Scalar } from "#runtime/core";
import type { DescriptorProto, FieldDescriptorProto } from "#runtime/known/google";
import { parseDefault } from "./defaults.js";
import { shown, type Refuse } from "./fault.js";
import { featuresOf, type Features } from "./features.js";

/** The message that a compiler makes up for the entries of a map. It is no type of the IR. */
export interface MapEntry {
  readonly kind: "entry";
  readonly proto: DescriptorProto;
}

/** Where a field is declared. */
export interface FieldSite {
  /** Left out for an extension. */
  readonly owner?: RecordType;
  readonly features: Features;
  readonly resolve: (typeName: string | undefined) => Definition | MapEntry;
  readonly refuse: Refuse;
}

export const MAX_FIELD_NUMBER = 2 ** 29 - 1;

const KEY_TYPES = /^(?:bool|string|[su]?int|s?fixed)/;

function scalarOf(type: string, { options }: FieldDescriptorProto, features: Features): Scalar {
  const base = type.slice("TYPE_".length).toLowerCase();
  if (base === "string" && features.utf8Validation !== "VERIFY") return "string:unchecked";
  return (options?.jstype === "JS_STRING" && base.endsWith("64") ? `${base}:string` : base) as Scalar;
}

/** The type of a field, or of a part of its map's entry. Such a part has the options of the map. */
function typeOf(
  part: FieldDescriptorProto,
  field: FieldDescriptorProto,
  features: Features,
  site: FieldSite,
): Type | MapEntry {
  const { type, typeName } = part;
  const isEnum = type === "TYPE_ENUM";
  if (type !== undefined && !isEnum && type !== "TYPE_MESSAGE" && type !== "TYPE_GROUP")
    return scalarOf(type, field, features);
  const found = site.resolve(typeName);
  if (type !== undefined && isEnum !== (found.kind === "enum")) {
    site.refuse(`${shown(typeName!)} is not ${isEnum ? "an enum" : "a message"}`);
  }
  return found;
}

function mapOf(
  { proto: entry }: MapEntry,
  field: FieldDescriptorProto,
  features: Features,
  site: FieldSite,
): [Scalar, Type] {
  if (field.label !== "LABEL_REPEATED" || site.owner === undefined) site.refuse("only a map can hold a map's entry");
  const [key, value] = [1, 2].map((number) => {
    const part = entry.field.length === 2 ? entry.field.find((candidate) => candidate.number === number) : undefined;
    return part && typeOf(part, field, features, site);
  });
  const fits = typeof key === "string" && KEY_TYPES.test(key) && value !== undefined && !isEntry(value);
  return fits ? [key, value] : site.refuse("its entry is not that of a map");
}

function isEntry(type: Type | MapEntry): type is MapEntry {
  return typeof type !== "string" && type.kind === "entry";
}

function modeOf(proto: FieldDescriptorProto, isMessage: boolean, features: Features, { owner }: FieldSite): Mode {
  if (proto.label === "LABEL_REPEATED") return "repeated";
  if (proto.label === "LABEL_REQUIRED") return "required";
  if (proto.oneofIndex !== undefined || proto.proto3Optional || owner === undefined) return "optional";
  if (features.fieldPresence === "LEGACY_REQUIRED") return "required";
  return features.fieldPresence === "IMPLICIT" && !isMessage ? "implicit" : "optional";
}

function isPacked(type: Type, { options }: FieldDescriptorProto, features: Features): boolean {
  const packable = typeof type === "string" ? !/^(?:string|bytes)/.test(type) : type.kind === "enum";
  return packable && (options?.packed ?? features.repeatedFieldEncoding === "PACKED");
}

/** The text format names a field after its type if the two are declared as a proto2 group declares them. */
function groupName(name: string, type: RecordType, owner: RecordType | undefined): string | undefined {
  const last = type.path.at(-1)!;
  return owner && type.typeName === `${owner.typeName}.${last}` && last.toLowerCase() === name ? last : undefined;
}

/** A field with its edition's features resolved. */
export function fieldOf(name: string, proto: FieldDescriptorProto, oneof: Oneof | undefined, site: FieldSite): Field {
  const { number = 0, options, defaultValue, jsonName } = proto;
  const features = featuresOf(site.features, options);
  const found = typeOf(proto, proto, features, site);
  const [key, type] = isEntry(found) ? mapOf(found, proto, features, site) : [undefined, found];
  const message = typeof type !== "string" && type.kind === "record" ? type : undefined;
  const mode = key ? "map" : modeOf(proto, message !== undefined, features, site);
  if (mode !== "optional" && oneof) site.refuse(`a member of a oneof cannot be ${mode}`);

  const field: { -readonly [Name in keyof Field]: Field[Name] } = {
    name,
    number,
    mode,
    type,
    deprecated: options?.deprecated === true,
    oneof,
  };
  if (key) field.key = key;
  if (mode === "repeated" && isPacked(type, proto, features)) field.packed = true;
  if (message && !key && (proto.type === "TYPE_GROUP" || features.messageEncoding === "DELIMITED")) {
    field.delimited = true;
    const textName = groupName(name, message, site.owner);
    if (textName !== undefined) field.textName = textName;
  }
  if (defaultValue !== undefined) {
    const value = mode === "optional" || mode === "required" ? parseDefault(type, defaultValue) : undefined;
    field.default = value ?? site.refuse(`it cannot have the default "${shown(defaultValue)}"`);
  }
  if (site.owner && jsonName && jsonName !== (name.includes("_") ? lowerCamel(name) : name)) {
    field.jsonName = toWellFormed(jsonName);
  }
  if (options?.retention === "RETENTION_SOURCE") field.sourceOnly = true;
  return field;
}
