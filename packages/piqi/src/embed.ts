// The forms in which a compiled module is written out.
import type { List } from "#runtime/formats/piq";
import type { Unit } from "./compile.js";
import type { ImportDecl, ModuleDecl } from "./declarations.js";
import type { Form } from "./defaults.js";
import { beside, localName, moduleKey } from "./names.js";
import { liftParameters, parameterTypes } from "./parameters.js";
import { toPortable } from "./portable.js";
import { moduleNode } from "./print.js";

export interface ExpandOptions {
  /** Apply each `.extend`. Default: `true`. */
  readonly extensions?: boolean | undefined;
  /** Move the types that functions define to the top level. */
  readonly functions?: boolean | undefined;
  /** Write the module's name even if its file does not. */
  readonly addModuleName?: boolean | undefined;
  /** Write this name for the module. */
  readonly moduleName?: string | undefined;
}

export function expanded(unit: Unit, options: ExpandOptions): ModuleDecl {
  const { extensions = true, functions, addModuleName, moduleName } = options;
  let module = extensions ? unit.extended.module : unit.merged;
  if (functions) module = liftParameters(module, extensions ? unit.extended.parameters : parameterTypes(module));
  return {
    ...module,
    import: spelledImports(unit, module.import, false),
    ...(addModuleName && { module: unit.entry.name }),
    ...(moduleName !== undefined && { module: moduleName }),
  };
}

/** Which of the modules that one needs are left out. */
export interface EmbedOptions {
  /** All but itself. */
  readonly alone?: boolean | undefined;
  /** Those of these names, which the reader has already, with all that they need. */
  readonly written?: ReadonlySet<string> | undefined;
}

/** The units that one imports, directly or not, and then itself. */
export function withImports(unit: Unit, { alone, written }: EmbedOptions = {}): Unit[] {
  if (alone) return [unit];
  const found = new Set<Unit>();
  const visit = (next: Unit): void => {
    if (found.has(next) || written?.has(next.entry.name)) return;
    next.imports.forEach(visit);
    found.add(next);
  };
  visit(unit);
  return [...found];
}

/** An import keeps its spelling where that still leads to its module; one from an included file may not. */
export function spelledImports(
  { entry, imports }: Unit,
  declarations: readonly ImportDecl[],
  fullNames: boolean,
): ImportDecl[] {
  return declarations.map((declaration, i) => {
    const { name } = imports[i]!.entry;
    const leadsTo = fullNames ? [declaration.module] : [declaration.module, beside(entry.name, declaration.module)];
    if (leadsTo.map(moduleKey).includes(moduleKey(name))) return declaration;
    return { ...declaration, module: beside(name, localName(declaration.module)) };
  });
}

/** `fullNames`: the modules are named by their paths, which a reader could not tell from their imports' short names. */
export function embeddedPortable(
  root: Unit,
  form: Form,
  fullNames: boolean,
  options: EmbedOptions,
): { name: string; value: unknown }[] {
  return withImports(root, options).map((unit) => {
    const { name } = unit.entry;
    const module = { ...unit.flat, module: name, import: spelledImports(unit, unit.flat.import, fullNames) };
    return { name, value: toPortable(module, unit.defaults, form) };
  });
}

/** Piq keeps modules as they were written, includes and all. One with extension modules is expanded: a reader has no `-e`. */
export function embeddedPiq(root: Unit, { alone, written }: EmbedOptions): { name: string; node: List }[] {
  const nodes = new Map<string, List>();
  const visited = new Set<Unit>();
  const add = (name: string, declaration: ModuleDecl, { defaults }: Unit): void => {
    if (!nodes.has(name) && (alone || !written?.has(name)))
      nodes.set(name, moduleNode({ ...declaration, module: name }, defaults));
  };
  function visit(unit: Unit): void {
    if (visited.has(unit) || (!alone && written?.has(unit.entry.name))) return;
    visited.add(unit);
    const { entry, included } = unit;
    const isExpanded = included.hasExtensions && !alone;
    if (!alone && !isExpanded) for (const part of included.entries) add(part.name, part.declaration, unit);
    if (!alone) unit.imports.forEach(visit);
    add(entry.name, isExpanded ? expanded(unit, {}) : entry.declaration, unit);
  }
  visit(root);
  return [...nodes].map(([name, node]) => ({ name, node }));
}
