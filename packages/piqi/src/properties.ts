// The properties that several kinds of declaration share, checked and put as the IR has them.
import type { Declared } from "#ir";
import type { PiqiHints } from "#runtime/core";
import { placeOf, type Declaration, type Holder, type MemberDecl } from "./declarations.js";
import { MAX_NAME, isIdentifier } from "./names.js";
import { errorAt, positionOf, type Place, type Reporter } from "./source.js";
import { tsNameOf } from "./typescript.js";

/** The object without the properties that are `undefined`, which generated code would otherwise spell out. */
export function defined<T extends object>(object: T): { [K in keyof T]?: Exclude<T[K], undefined> } {
  const kept: Partial<T> = {};
  for (const key in object) if (object[key] !== undefined) kept[key] = object[key];
  return kept as never;
}

export function checkName(name: string, place: Place): string {
  if (name.length > MAX_NAME) throw errorAt(place, `a name has at most ${MAX_NAME} characters`);
  if (isIdentifier(name)) return name;
  const hint = isIdentifier(name.replaceAll("_", "-"))
    ? 'write "-" for "_"'
    : 'use letters, digits and "-", and start with a letter';
  throw errorAt(place, `invalid name ${JSON.stringify(name)}: ${hint}`);
}

const RENAMED = {
  protoName: ".proto-name is deprecated; use .protobuf-name",
  protoCustom: ".proto-custom is deprecated; use .protobuf-custom",
  protoPackage: ".proto-package is deprecated; use .protobuf-package",
  wirePacked: ".wire-packed is deprecated; use .protobuf-packed",
};

export function warnOfOldSpellings({ $places }: Declaration, reporter: Reporter): void {
  for (const [property, reason] of Object.entries(RENAMED))
    if ($places[property]) reporter.warn($places[property], reason);
}

export function declaredOf(declaration: Holder, reporter: Reporter): Declared {
  const { deprecated, getoptDoc } = declaration as Partial<MemberDecl>;
  warnOfOldSpellings(declaration, reporter);
  return defined({
    doc: declaration.$doc ?? getoptDoc,
    deprecated: deprecated || undefined,
    position: positionOf(declaration.$place),
    tsName: tsNameOf(declaration),
    protoName: declaration.protobufName ?? declaration.protoName,
  });
}

export function jsonNameOf(declaration: Holder): string | undefined {
  const { jsonName } = declaration;
  if (jsonName === undefined || /^[a-zA-Z_]\w*$/.test(jsonName)) return jsonName;
  throw errorAt(
    placeOf(declaration, "jsonName"),
    `invalid json-name ${JSON.stringify(jsonName)}: use letters, digits and "_"`,
  );
}

/** What the text formats need to know of a field or an option. */
export function hintsOf(member: MemberDecl, reporter: Reporter): PiqiHints {
  const { piqAlias, getoptLetter } = member;
  const isLetter = getoptLetter === undefined || /^[a-zA-Z]$/.test(getoptLetter);
  if (!isLetter)
    reporter.warn(placeOf(member, "getoptLetter"), `getopt-letter "${getoptLetter}" is ignored: it is not one letter`);
  return defined({
    unnamed: member.name === undefined || undefined,
    alias: piqAlias === undefined ? undefined : checkName(piqAlias, placeOf(member, "piqAlias")),
    format: member.piqFormat?.case,
    positional: member.piqPositional,
    jsonName: jsonNameOf(member),
    jsonOmitMissing: member.jsonOmitMissing,
    getoptLetter: isLetter ? getoptLetter : undefined,
    getoptDoc: member.getoptDoc,
  });
}
