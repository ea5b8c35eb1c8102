import { resolve } from "node:path";
import { MAX_DEPTH } from "#runtime/core";
import { importName, placeOf, type ImportDecl, type ModuleDecl } from "./declarations.js";
import type { Entry, Library } from "./library.js";
import { isExtensionModule } from "./names.js";
import { errorAt } from "./source.js";

export interface Included {
  /** Each once, after those that it includes itself. */
  readonly entries: readonly Entry[];
  /** Whether one of them is there only because its extension was asked for. */
  readonly hasExtensions: boolean;
}

/** All that a module includes, directly or not, with the extension modules of each. */
export function gatherIncludes(root: Entry, library: Library, extensions: readonly string[]): Included {
  const entries = new Set<Entry>();
  const trail: Entry[] = [];
  let hasExtensions = false;

  // One file may go by two names, and is still included once.
  const byFile = new Map<string, Entry>();
  function first(entry: Entry): Entry {
    if (entry.path === undefined) return entry;
    const file = resolve(entry.path);
    if (!byFile.has(file)) byFile.set(file, entry);
    return byFile.get(file)!;
  }

  function visit(entry: Entry): void {
    trail.push(entry);
    for (const include of entry.declaration.include) {
      const next = first(library.follow(include, entry));
      const loop = trail.includes(next)
        ? [...trail.slice(trail.indexOf(next)), next].map(({ name }) => name)
        : undefined;
      const place = placeOf(include, "module");
      // An extension module includes the module that includes it.
      if (loop && !loop.some(isExtensionModule)) throw errorAt(place, `includes form a loop: ${loop.join(" -> ")}`);
      if (trail.length >= MAX_DEPTH) throw errorAt(place, `includes are nested deeper than ${MAX_DEPTH} levels`);
      if (!loop && !entries.has(next)) visit(next);
    }
    for (const extension of isExtensionModule(entry.name) ? [] : extensions) {
      const found = library.findExtension(entry, extension);
      const next = found && first(found);
      if (next === undefined || trail.includes(next) || entries.has(next)) continue;
      hasExtensions = true;
      visit(next);
    }
    entries.add(trail.pop()!);
  }

  visit(first(root));
  entries.delete(root);
  return { entries: [...entries], hasExtensions };
}

/** The module with the items of the included ones after its own. As in `piqi`, the `protobuf-*` properties stay its own. */
export function mergeIncludes(including: ModuleDecl, included: readonly ModuleDecl[]): ModuleDecl {
  const all = [including, ...included];
  // Two files may each import what they need; within one file a repeated import is still a mistake.
  const importedIn = new Map<string, ModuleDecl>();
  const isFirst = (entry: ImportDecl, module: ModuleDecl): boolean => {
    const key = `${importName(entry)} ${entry.module}`;
    if (!importedIn.has(key)) importedIn.set(key, module);
    return importedIn.get(key) === module;
  };
  return {
    ...including,
    include: [],
    import: all.flatMap((module) => module.import.filter((entry) => isFirst(entry, module))),
    typedef: all.flatMap((module) => module.typedef),
    function: all.flatMap((module) => module.function),
    extend: all.flatMap((module) => module.extend),
    $custom: all.flatMap((module) => module.$custom),
  };
}
