import type { Definition, Module } from "#ir";
import type { Registry } from "#runtime/modules";
import { BUILTINS } from "./builtins.js";
import { withHashCodes } from "./codes.js";
import { Copies } from "./copies.js";
import { importName, placeOf, type ImportDecl, type ModuleDecl, type Unread } from "./declarations.js";
import { readDefaults, type Default } from "./defaults.js";
import { applyExtensions, type Extended } from "./extend.js";
import { checkFilled } from "./filled.js";
import { gatherIncludes, mergeIncludes, type Included } from "./include.js";
import type { Entry, Library } from "./library.js";
import { localName, withoutExtension } from "./names.js";
import { liftParameters } from "./parameters.js";
import { checkName, defined, warnOfOldSpellings } from "./properties.js";
import { reportUnknownFields, type UnknownField } from "./read.js";
import { Scope } from "./scope.js";
import { checkUnique, positionOf, type Place, type Reporter } from "./source.js";
import { compileTypes } from "./types.js";
import { tsNameOf } from "./typescript.js";

/** A compiled module, with each stage that it went through. */
export interface Unit {
  readonly entry: Entry;
  readonly included: Included;
  /** It is, or includes, a schema of Piqi itself. */
  readonly isSelfSpec: boolean;
  /** With its includes applied. */
  readonly merged: ModuleDecl;
  readonly extended: Extended;
  /** Extended, and with its functions' types among the others. */
  readonly flat: ModuleDecl;
  /** What each of `flat.import` led to. */
  readonly imports: readonly Unit[];
  readonly module: Module;
  readonly types: ReadonlyMap<string, Definition>;
  readonly defaults: ReadonlyMap<Unread, Default>;
}

export interface Compiler {
  readonly library: Library;
  readonly reporter: Reporter;
  readonly registry: Registry;
  readonly extensions: readonly string[];
  readonly builtinTypes: boolean;
  /** Shared by the modules that came in data, of which there may be any number. */
  readonly embeddedCopies: Copies;
  /** Compiles a module that is imported at `place`. */
  load(entry: Entry, place: Place): Unit;
  specification(module: Module): readonly Uint8Array[];
}

export function compile(entry: Entry, compiler: Compiler): Unit {
  const { library, reporter } = compiler;
  const included = gatherIncludes(entry, library, compiler.extensions);
  const parts = [entry, ...included.entries];
  const copies = entry.path === undefined ? compiler.embeddedCopies : new Copies();
  if (entry.path === undefined) {
    for (const { declaration } of included.entries) copies.addInclude(declaration, entry.declaration.$place);
  }
  for (const { declaration } of parts) for (const extension of declaration.extend) copies.addExtension(extension);
  const announced = new Set(parts.flatMap(({ declaration }) => declaration.customField));
  for (const { declaration, unknownFields } of parts) {
    warnOfOldSpellings(declaration, reporter);
    reportUnknownFields(unknownFields, announced, reporter);
  }

  const merged = mergeIncludes(
    entry.declaration,
    included.entries.map(({ declaration }) => declaration),
  );
  for (const func of merged.function) checkName(func.name, placeOf(func, "name"));
  checkUnique(
    merged.function,
    "function",
    ({ name }) => name,
    (func) => placeOf(func, "name"),
  );
  const unknownFields: UnknownField[] = [];
  const extended = applyExtensions(merged, reporter, unknownFields);
  reportUnknownFields(unknownFields, announced, reporter);

  const isSelfSpec = parts.some(({ name }) => localName(name) === "piqi");
  const lifted = liftParameters(extended.module, extended.parameters);
  const flat = isSelfSpec ? { ...lifted, typedef: lifted.typedef.map(withHashCodes) } : lifted;

  const imports = loadImports(flat.import, parts, compiler);
  const declared = new Set(flat.typedef.map(({ value }) => value.name));
  // A schema of Piqi itself defines the built-in types, and hides nothing by that.
  const scope = new Scope(
    compiler.builtinTypes ? [...BUILTINS].filter(([name]) => !isSelfSpec || !declared.has(name)) : [],
    new Map(flat.import.map((declaration, i) => [importName(declaration), imports[i]!.types])),
  );

  const all = parts.map(({ declaration }) => declaration);
  const module: Module = {
    name: withoutExtension(entry.source),
    source: entry.source,
    ...defined({ package: all.flatMap((part) => part.protobufPackage ?? part.protoPackage ?? [])[0], doc: flat.$doc }),
    imports: [...new Set(imports.map((unit) => unit.module))],
    types: [],
    extensions: [],
    services: [],
    protoCustom: [...all.flatMap((part) => part.protobufCustom), ...all.flatMap((part) => part.protoCustom)],
  };
  const fields = compileTypes(flat.typedef, { module, name: entry.name, scope, reporter });
  flat.typedef.forEach(({ case: kind, value }, i) => {
    if (kind === "variant") copies.addNestedOptions(module.types[i]!, value.$place);
  });
  const defaults = readDefaults(module, fields, { reporter, registry: compiler.registry, copies });
  for (const [unread, read] of defaults) checkFilled(read, unread, copies);
  const types = new Map(module.types.map((type) => [type.path[0]!, type]));
  const unit = { entry, included, isSelfSpec, merged, extended, flat, imports, module, types, defaults };
  if (flat.function.length > 0) addService(unit, compiler);
  return unit;
}

/** An import is looked for from the file that it stands in. */
function loadImports(imports: readonly ImportDecl[], parts: readonly Entry[], compiler: Compiler): Unit[] {
  const bySource = new Map(parts.map((part) => [part.declaration.$place.source, part]));
  for (const declaration of imports)
    if (declaration.name !== undefined) checkName(declaration.name, placeOf(declaration, "name"));
  checkUnique(imports, "import name", importName, ({ $place }) => $place);
  const seen = new Set<Entry>();
  return imports.map((declaration) => {
    const entry = compiler.library.follow(declaration, bySource.get(declaration.$place.source) ?? parts[0]!);
    if (seen.has(entry)) compiler.reporter.warn(declaration.$place, `module "${declaration.module}" is imported twice`);
    seen.add(entry);
    return compiler.load(entry, placeOf(declaration, "module"));
  });
}

function addService({ entry, flat, module, types }: Unit, compiler: Compiler): void {
  module.services.push({
    kind: "service",
    module,
    path: [localName(entry.name)],
    typeName: entry.name,
    ...defined({ doc: flat.$doc, position: positionOf(flat.function[0]!.$place) }),
    methods: flat.function.map((func) => ({
      name: func.name,
      kind: "unary",
      ...defined({
        doc: func.$doc,
        position: positionOf(func.$place),
        tsName: tsNameOf(func),
        input: func.input && types.get(`${func.name}-input`),
        output: func.output && types.get(`${func.name}-output`),
        error: func.error && types.get(`${func.name}-error`),
      }),
    })),
    specification: () => compiler.specification(module),
  });
}
