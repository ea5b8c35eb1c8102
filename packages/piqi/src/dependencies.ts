// What a module needs, in the order in which `piqi compile` lists it.
import { SourceError } from "#ir";
import type { Unit } from "./compile.js";
import type { Entry } from "./library.js";
import { isExtensionModule } from "./names.js";

/** Its includes first; then, for each import, what that needs and the import itself. */
export function neededFiles(root: Unit): string[] {
  const files = new Set<string | undefined>();
  const visited = new Set<Unit>();
  function visit(unit: Unit): void {
    if (visited.has(unit)) return;
    visited.add(unit);
    for (const { spelledPath } of unit.included.entries) files.add(spelledPath);
    unit.imports.forEach(visit);
    if (unit !== root) files.add(unit.entry.spelledPath);
  }
  visit(root);
  return [...files].filter((file) => file !== undefined);
}

/** The units that one imports, directly or not, each after those that it includes; and then itself. */
export function listedUnits(root: Unit, load: (entry: Entry) => Unit): Unit[] {
  const listed = new Set<Unit>();
  const visited = new Set<Unit>();

  /** A part that is not whole on its own is left out. Its types are in the module that includes it. */
  function loadPart(entry: Entry): Unit | undefined {
    try {
      return isExtensionModule(entry.name) ? undefined : load(entry);
    } catch (error) {
      if (error instanceof SourceError) return undefined;
      throw error;
    }
  }

  function visit(unit: Unit | undefined): void {
    if (unit === undefined || visited.has(unit)) return;
    visited.add(unit);
    if (unit !== root) for (const entry of unit.included.entries) visit(loadPart(entry));
    unit.imports.forEach(visit);
    listed.add(unit);
  }
  visit(root);
  return [...listed];
}
