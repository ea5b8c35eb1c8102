import { holdsUserTypes, withImports, type Definition, type Module, type Named } from "#ir";
import { DIRECTIONS, Findings, type Direction, type Finding, type Site } from "./findings.js";
import { FORMATS, namesTypes, type Format } from "./formats.js";
import { pair, plainName } from "./pairing.js";
import { compareServices } from "./services.js";
import { TypeComparison, extensionsIn, positionOf } from "./types.js";

export interface CompareOptions {
  /** Default: all. */
  readonly formats?: readonly Format[] | undefined;
  /** Default: both. */
  readonly directions?: readonly Direction[] | undefined;
  /** The two sides are one file each, so it is no change that their modules have different names. */
  readonly sameModule?: boolean | undefined;
}

const isProto = ({ module }: Named): boolean => module.descriptor !== undefined;

function languageOf(named: Named): string {
  return isProto(named) ? "proto" : holdsUserTypes(named.module) ? "ts" : "piqi";
}

const localName = ({ path }: Named): string => path.join(".");

/** From the surest sign that two declarations are one to the weakest, which also holds across schema languages. */
const IDENTITIES: readonly ((named: Named) => string)[] = [
  // Types from TypeScript have no package, so two files may use one name.
  ({ module, typeName }) => `${module.name} ${typeName}`,
  ({ typeName }) => typeName,
  (named) => `${named.module.name} ${plainName(localName(named))}`,
  (named) => localName(named),
  (named) => plainName(localName(named)),
];

/** Whether data may stand alone as this type, and not only as a part of others that the front end has named. */
function isRoot(type: Definition): boolean {
  return type.userType === undefined || type.userType.declared !== undefined;
}

/**
 * The changes between two schemas, in any schema language, after which data of one would be refused or misread by the
 * other. Additions are none: a reader is expected to pass over fields that it does not know.
 */
export function breakingChanges(
  older: readonly Module[],
  newer: readonly Module[],
  options: CompareOptions = {},
): Finding[] {
  const { formats = FORMATS, directions = DIRECTIONS, sameModule = false } = options;
  const findings = new Findings(directions);
  const [allOld, allNew] = [withImports(older), withImports(newer)];
  const comparison = new TypeComparison(findings, [extensionsIn(allOld), extensionsIn(allNew)]);
  const siteOf = (named: Named): Site => ({ subject: named.typeName, position: positionOf(named), formats });

  function compareNames(old: Named, now: Named, inBinary: boolean): void {
    // Each language has its own way to name a type in data.
    if (languageOf(old) !== languageOf(now)) return;
    const nameOf = (named: Named): string => (sameModule && !isProto(named) ? localName(named) : named.typeName);
    if (nameOf(old) === nameOf(now)) return;
    const reason = inBinary ? "which routes and Any values hold" : "which typed data holds";
    findings.add(
      siteOf(now),
      "name_changed",
      `its full name was ${old.typeName}, ${reason}`,
      (format) => inBinary || namesTypes(format),
    );
  }

  const oldTypes = older.flatMap(({ types }) => types).filter(isRoot);
  const ownTypes = newer.flatMap(({ types }) => types);
  // A type may have moved into an import, where only its full name finds it.
  const moved = new Map(allNew.flatMap(({ types }) => types.map((type) => [type.typeName, type])));
  const types = pair<Definition>(oldTypes, ownTypes, IDENTITIES);
  for (const old of oldTypes) {
    const now =
      old.typeName === types.get(old)?.typeName ? types.get(old) : (moved.get(old.typeName) ?? types.get(old));
    if (now === undefined) continue;
    types.set(old, now);
    comparison.compare(old, now, siteOf(now));
  }
  for (const { extendee } of older.flatMap(({ extensions }) => extensions)) {
    const now = moved.get(extendee.typeName);
    if (now !== undefined) comparison.compare(extendee, now, siteOf(now));
  }

  const [oldServices, newServices] = [older, newer].map((modules) => modules.flatMap(({ services }) => services));
  const services = pair(oldServices!, newServices!, [...IDENTITIES, ...(sameModule ? [() => "the only one"] : [])]);
  for (const old of oldServices!) {
    const now = services.get(old);
    if (now === undefined)
      findings.add(siteOf(old), "removed", "the service was removed", (_, way) => way === "backward");
    else {
      if (isProto(old)) compareNames(old, now, true);
      compareServices(old, now, siteOf(now), findings, comparison.compare);
    }
  }
  comparison.finish();

  for (const old of oldTypes) {
    const now = types.get(old) ?? comparison.counterparts(old)[0];
    if (now !== undefined) compareNames(old, now, isProto(old) && old.kind === "record");
    // A nested type goes with the fields that held it, and those have been judged.
    else if (old.path.length === 1)
      findings.add(siteOf(old), "removed", "the type was removed or renamed", (_, way) => way === "backward");
  }
  return findings.list();
}
