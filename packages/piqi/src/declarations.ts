// The values of the schemas in language.ts. Properties that start with `$` are added while they are read.
import type { Labelled, Name, Node } from "#runtime/formats/piq";
import type { PiqiAny } from "#runtime/modules";
import { localName } from "./names.js";
import type { Place } from "./source.js";

export interface Declaration {
  $place: Place;
  /** Where each property was given. */
  $places: Record<string, Place>;
  /** The items that the language does not know: custom fields. */
  $custom: (Name | Labelled)[];
  $doc?: string | undefined;
}

/** A value whose type is not known until the module's types are: Piq from a .piqi file, or as a portable module has it. */
export interface Unread {
  readonly place: Place;
  readonly node?: Node;
  readonly any?: PiqiAny;
}

interface Nameable extends Declaration {
  name?: string | undefined;
  protobufName?: string | undefined;
  protoName?: string | undefined;
  jsonName?: string | undefined;
  tsName?: Unread | undefined;
}

/** What holds values of one type: a field, an option, a list or an alias. */
export interface Holder extends Nameable {
  type?: string | undefined;
  piqFormat?: { readonly case: "word" | "text" } | undefined;
  protobufPacked?: boolean;
  wirePacked?: boolean;
}

/** A field or an option. */
export interface MemberDecl extends Holder {
  mode?: "required" | "optional" | "repeated" | undefined;
  default?: Unread | undefined;
  deprecated: boolean;
  code?: number | undefined;
  piqPositional?: boolean | undefined;
  piqFlagDefault?: Unread | undefined;
  piqAlias?: string | undefined;
  jsonOmitMissing?: boolean | undefined;
  getoptLetter?: string | undefined;
  getoptDoc?: string | undefined;
}

export interface TsTypeDecl extends Declaration {
  typeName: Unread;
  typeFrom?: Unread | undefined;
  from: Unread;
  encode: Unread;
  decode: Unread;
}

/** Any of the five kinds of type; each has only its own properties. */
export interface TypeDecl extends Holder {
  field?: readonly MemberDecl[];
  option?: readonly MemberDecl[];
  piqiType?: "int" | "float" | "bool" | "string" | "binary" | "any" | undefined;
  piqPositional?: boolean | undefined;
  piqAllowUnnesting?: boolean | undefined;
  protobufCustom?: readonly string[];
  protoCustom?: readonly string[];
  protobufOneof?: string | undefined;
  protobufPrefix?: string | undefined;
  protobufType?: string | undefined;
  protobufWireType?: string | undefined;
  tsType?: TsTypeDecl | undefined;
}

export interface Typedef {
  readonly case: "record" | "variant" | "enum" | "alias" | "list";
  readonly value: TypeDecl;
}

export type Parameter = Typedef | { readonly case: "name"; readonly value: string };

export const ROLES = ["input", "output", "error"] as const;

export interface FunctionDecl extends Declaration, Partial<Record<(typeof ROLES)[number], Parameter | undefined>> {
  name: string;
  tsName?: Unread | undefined;
}

/** An import or, with no name, an include. */
export interface ImportDecl extends Declaration {
  module: string;
  name?: string | undefined;
}

export interface Target {
  readonly case: "typedef" | "name" | "field" | "option" | "import" | "function";
  readonly value: string;
  $place: Place;
}

export interface ExtendDecl extends Declaration {
  what: readonly Target[];
  override: boolean;
  with: readonly Unread[];
  /** Entries without `.with`, an older form. */
  piqiAny: readonly Unread[];
}

export interface ModuleDecl extends Declaration {
  module?: string | undefined;
  typedef: readonly Typedef[];
  import: readonly ImportDecl[];
  include: readonly ImportDecl[];
  function: readonly FunctionDecl[];
  extend: readonly ExtendDecl[];
  customField: readonly string[];
  protobufCustom: readonly string[];
  protoCustom: readonly string[];
  protobufPackage?: string | undefined;
  protoPackage?: string | undefined;
  /** Where a compiled module came from. */
  file?: string | undefined;
  includedFile?: readonly string[];
  /** About how many names and values it has. */
  $size: number;
}

/** Where a property stands or, if it was not given, its declaration. */
export function placeOf<D extends Declaration>(declaration: D, property: keyof D & string): Place {
  return declaration.$places[property] ?? declaration.$place;
}

/** A member with no name of its own is named after its type. */
export function memberName(member: MemberDecl): string {
  return member.name ?? localName(member.type ?? "");
}

export function importName(declaration: ImportDecl): string {
  return declaration.name ?? localName(declaration.module);
}

export function membersOf(type: TypeDecl): readonly MemberDecl[] {
  return type.field ?? type.option ?? [];
}

/** A copy of a type with each field or option changed. */
export function mapMembers({ case: kind, value }: Typedef, change: (member: MemberDecl) => MemberDecl): Typedef {
  const members =
    kind === "alias" || kind === "list"
      ? {}
      : { [kind === "record" ? "field" : "option"]: membersOf(value).map(change) };
  return { case: kind, value: { ...value, ...members } };
}
