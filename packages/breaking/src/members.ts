// What fields, options and enum values have in common: a number, names, and being removed or used again.

import type { Declared, Definition, EnumValue, Field, Reserved } from "#ir";
import { oriented, type Findings, type Site } from "./findings.js";
import { isBinary, isText, type Format } from "./formats.js";
import { pairMembers } from "./pairing.js";

type Member = Field | EnumValue;

export interface Members<T extends Member> {
  readonly owner: Definition;
  readonly all: readonly T[];
}

export interface MemberRules<T extends Member> {
  /** `field`, `option` or `value`. */
  readonly noun: string;
  readonly keysOf: (member: T, format: Format) => readonly string[];
}

export function siteOf(member: Declared & { readonly name: string }, outer: Site): Site {
  return { ...outer, subject: `${outer.subject}.${member.name}`, position: member.position ?? outer.position };
}

const NOTHING: Reserved = { numbers: [], names: [] };

function reservedOf({ reserved = NOTHING }: Definition): Reserved {
  return reserved;
}

function holds({ numbers }: Reserved, number: number): boolean {
  return numbers.some(([first, last]) => first <= number && number <= last);
}

/** Only a .proto can say that a member is gone on purpose. */
function advice(owner: Definition, what: string): string {
  return owner.module.descriptor && !what.includes("[") ? `, and ${what} is not reserved` : "";
}

/** Reports what has changed in how members are known. Gives each pair, with the formats in which the two still meet. */
export function compareMembers<T extends Member>(
  older: Members<T>,
  newer: Members<T>,
  { noun, keysOf }: MemberRules<T>,
  site: Site,
  findings: Findings,
): Map<T, { readonly counterpart: T; readonly site: Site }> {
  const pairs = pairMembers(older.all, newer.all);
  const kept = new Set(pairs.values());
  const met = new Map<T, { counterpart: T; site: Site }>();
  const [wasReserved, isReserved] = [reservedOf(older.owner), reservedOf(newer.owner)];
  const numbers = new Set(newer.all.map(({ number }) => number));

  function comparePair(old: T, now: T): void {
    const here = siteOf(now, site);
    const withAlias = (member: T, format: Format): readonly string[] =>
      format === "piq" && member.piqi?.alias ? [...keysOf(member, format), member.piqi.alias] : keysOf(member, format);
    /** A name that is lost between a writer and a reader. People may have written an alias that the old schema had. */
    function lost(format: Format, direction: "backward" | "forward"): string | undefined {
      const [writer, reader] = oriented(direction, old, now);
      const written = writer === old ? withAlias(writer, format) : keysOf(writer, format);
      return written.find((key) => !withAlias(reader, format).includes(key));
    }
    const renumbered = `its number changed from ${old.number} to ${now.number}`;
    findings.add(here, "number_changed", renumbered, (format) => isBinary(format) && old.number !== now.number);
    // Values of an enum that share a number are one value, whichever name the data has.
    const isTwin = (other: T): boolean => other.number !== old.number && pairs.get(other)?.number === now.number;
    const twin = old.number === now.number ? undefined : older.all.find(isTwin);
    if (twin !== undefined) {
      findings.add(here, "number_reused", `it has become an alias of "${twin.name}"`, (_, way) => way === "backward");
    }
    for (const format of site.formats.filter(isText)) {
      const [from, to] = [lost(format, "backward"), keysOf(now, format)[0]];
      const spelling = from === undefined ? `it is now written as "${to}"` : `it no longer goes by "${from}"`;
      const message = old.name === now.name ? spelling : `it was renamed from "${old.name}"`;
      findings.add(
        { ...here, formats: [format] },
        "name_changed",
        message,
        (_, way) => lost(format, way) !== undefined,
      );
    }
    const meets = (format: Format): boolean =>
      withAlias(old, format).some((key) => withAlias(now, format).includes(key));
    met.set(old, { counterpart: now, site: { ...here, formats: site.formats.filter(meets) } });
  }

  function reportRemoved({ name, number }: T): void {
    const here = { ...site, subject: `${site.subject}.${name}` };
    const removed = `the ${noun} was removed`;
    // An alias of an enum's value leaves its number behind.
    const isShared = older.all.some((other) => other.name !== name && other.number === number) && numbers.has(number);
    const [numberLost, nameLost] = [!isShared && !holds(isReserved, number), !isReserved.names.includes(name)];
    const [forNumber, forName] = [
      advice(newer.owner, `the number ${number}`),
      advice(newer.owner, `the name "${name}"`),
    ];
    findings.add(
      here,
      "removed",
      removed + forNumber,
      (format, way) => way === "backward" && isBinary(format) && numberLost,
    );
    findings.add(here, "removed", removed + forName, (format, way) => way === "backward" && isText(format) && nameLost);
  }

  function checkAdded(now: T): void {
    const here = siteOf(now, site);
    for (const format of site.formats) {
      const keys = keysOf(now, format);
      const before = older.all.find((old) => keysOf(old, format).some((key) => keys.includes(key)));
      // A new alias of a value takes nothing over.
      if (before === undefined || (isBinary(format) && pairs.get(before)?.number === now.number)) continue;
      const [rule, what] = isBinary(format)
        ? (["number_reused", `number ${now.number}`] as const)
        : (["name_reused", "name"] as const);
      findings.add({ ...here, formats: [format] }, rule, `its ${what} was that of "${before.name}"`);
    }
  }

  /** proto2 lets two fields have one JSON name. Their order then decides which of them reads it. */
  function checkSharedNames(format: Format): void {
    const lastWith = new Map<string, T>();
    for (const [old, now] of older.all.flatMap((old) => (pairs.has(old) ? [[old, pairs.get(old)!] as const] : []))) {
      const key = keysOf(old, format)[0]!;
      const rival = lastWith.get(key);
      lastWith.set(key, now);
      if (rival === undefined || newer.all.indexOf(rival) < newer.all.indexOf(now)) continue;
      const message = `it has changed places with "${rival.name}", which also goes by "${key}"`;
      findings.add({ ...siteOf(now, site), formats: [format] }, "name_reused", message);
    }
  }

  site.formats.filter(isText).forEach(checkSharedNames);
  for (const old of older.all) {
    const now = pairs.get(old);
    if (now === undefined) reportRemoved(old);
    else comparePair(old, now);
  }
  for (const now of newer.all) {
    if (!kept.has(now)) checkAdded(now);
    const [here, { name, number }] = [siteOf(now, site), now];
    if (holds(wasReserved, number)) findings.add(here, "number_reused", `its number ${number} was reserved`, isBinary);
    if (wasReserved.names.includes(name)) findings.add(here, "name_reused", "its name was reserved", isText);
  }
  if (newer.owner.module.descriptor) compareReservations(wasReserved, isReserved, newer.all, site, findings);
  return met;
}

/** Data from before a member was removed may still be about, and only its reservation guards that. */
function compareReservations(
  was: Reserved,
  is: Reserved,
  members: readonly Member[],
  site: Site,
  findings: Findings,
): void {
  // One that a member has taken is reported there.
  const covered = [...is.numbers, ...members.map(({ number }) => [number, number] as const)].sort(([a], [b]) => a - b);
  for (const [first, last] of was.numbers) {
    const gap = covered.reduce((next, [from, to]) => (from <= next && next <= to ? to + 1 : next), first);
    const message = `the number ${gap} is no longer reserved`;
    findings.add(
      site,
      "reservation_removed",
      message,
      (format, way) => gap <= last && isBinary(format) && way === "backward",
    );
  }
  for (const name of was.names) {
    if (is.names.includes(name) || members.some((member) => member.name === name)) continue;
    const message = `the name "${name}" is no longer reserved`;
    findings.add(site, "reservation_removed", message, (format, way) => isText(format) && way === "backward");
  }
}
