import { piqiAny, resolve } from "#ir";
import type { AliasType, Definition, Field, Module, Position, Type } from "#ir";
import { describeScalar } from "#runtime/core";
import { compareFields } from "./fields.js";
import { oriented, type Findings, type Site } from "./findings.js";
import { isBinary, isText, valueKeys, type Format } from "./formats.js";
import { compareMembers } from "./members.js";
import { readsAs } from "./scalars.js";

type Target = Exclude<Definition, AliasType>;

/** The fields that each record of one schema has been given by extensions. */
export type Extensions = ReadonlyMap<Definition, readonly Field[]>;

export function extensionsIn(modules: readonly Module[]): Extensions {
  const found = new Map<Definition, Field[]>();
  for (const { extendee, field, typeName } of modules.flatMap(({ extensions }) => extensions)) {
    const name = `[${typeName}]`;
    found.set(extendee, [...(found.get(extendee) ?? []), { ...field, name, jsonName: name }]);
  }
  return found;
}

export function positionOf({ position, module }: Pick<Definition, "position" | "module">): Position {
  return position ?? { file: module.source, line: 1, column: 1 };
}

function describe(type: Exclude<Type, AliasType>): string {
  return typeof type === "string" ? describeScalar(type).replace(/ as a .*/, "") : `the ${type.kind} ${type.typeName}`;
}

/** Its meaning is more than its fields, and in JSON so is its form. */
const isSpecial = (type: Target): boolean =>
  type === piqiAny || (type.module.shippedIn === "wkt" && type.typeName !== "google.protobuf.Empty");

/** Compares types by what they hold, whatever they are called. */
export class TypeComparison {
  readonly #findings: Findings;
  readonly #extensions: readonly [Extensions, Extensions];
  /** For each old type, the new ones that it has met, and in which formats. */
  readonly #met = new Map<Definition, Map<Definition, Set<Format>>>();
  /** A queue, since a chain of types may be deeper than the stack. */
  readonly #waiting: (() => void)[] = [];

  constructor(findings: Findings, extensions: readonly [older: Extensions, newer: Extensions]) {
    this.#findings = findings;
    this.#extensions = extensions;
  }

  /** The new types that stand where an old one did. */
  counterparts(old: Definition): Definition[] {
    return [...(this.#met.get(old)?.keys() ?? [])];
  }

  finish(): void {
    for (const work of this.#waiting) work();
    this.#waiting.length = 0;
  }

  readonly compare = (older: Type, newer: Type, site: Site): void => {
    const [old, now] = [resolve(older), resolve(newer)];
    if (typeof older !== "string" && older.kind === "alias" && typeof newer !== "string") this.#meet(older, newer, []);
    const message = `its type changed from ${describe(old)} to ${describe(now)}`;
    if (typeof old === "string" && typeof now === "string") {
      return this.#findings.add(
        site,
        "type_changed",
        message,
        (format, way) => !readsAs(...oriented(way, old, now), format),
      );
    }
    if (typeof old === "string" || typeof now === "string" || (old.kind === "enum") !== (now.kind === "enum")) {
      return this.#findings.add(site, "type_changed", message);
    }
    const formats = site.formats.filter((format) => sharesForm(old, now, format));
    this.#findings.add(site, "type_changed", message, (format, way) => {
      // A record may hold none of its fields, where a variant needs one.
      const [writer, reader] = oriented(way, old, now);
      return !formats.includes(format) || (reader.kind === "variant" && writer.kind !== "variant");
    });
    const fresh = this.#meet(old, now, formats);
    if (fresh.length > 0) this.#waiting.push(() => this.#compareParts(old, now, fresh, site));
  };

  /** Gives the formats in which the two have not been compared yet. */
  #meet(old: Definition, now: Definition, formats: readonly Format[]): Format[] {
    if (!this.#met.has(old)) this.#met.set(old, new Map());
    const done = this.#met.get(old)!.get(now) ?? new Set();
    this.#met.get(old)!.set(now, new Set([...done, ...formats]));
    return formats.filter((format) => !done.has(format));
  }

  #compareParts(old: Target, now: Target, formats: readonly Format[], from: Site): void {
    const findings = this.#findings;
    const site = { subject: now.typeName, position: now.position ?? from.position, formats };
    if (old.kind === "enum" && now.kind === "enum") {
      const [older, newer] = [old, now].map((owner) => ({ owner, all: owner.values }));
      compareMembers(older!, newer!, { noun: "value", keysOf: valueKeys }, site, findings);
    } else if (old.kind !== "enum" && now.kind !== "enum") {
      const [older, newer] = [old, now].map((owner, side) => ({
        owner,
        all: [...owner.fields, ...(this.#extensions[side]!.get(owner) ?? [])],
      }));
      compareFields(older!, newer!, site, { findings, compareTypes: this.compare });
    }
  }
}

/** Whether a format writes two messages, or two enums, in such a way that their parts can be compared. */
function sharesForm(old: Target, now: Target, format: Format): boolean {
  if (old.typeName !== now.typeName && (isSpecial(old) || isSpecial(now))) {
    if (isSpecial(old) && isSpecial(now)) return false;
    if (old === piqiAny || now === piqiAny ? isText(format) : format === "protojson") return false;
  }
  if (old.kind === now.kind) return true;
  return isBinary(format) || (old.kind !== "list" && now.kind !== "list" && format !== "piq");
}
