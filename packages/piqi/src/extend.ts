import { suggestion, type Draft } from "#runtime/core";
import { list } from "#runtime/formats/piq";
import {
  importName,
  mapMembers,
  memberName,
  membersOf,
  type Declaration,
  type ExtendDecl,
  type ModuleDecl,
  type Target,
  type Typedef,
} from "./declarations.js";
import { additionSchema, type Kind } from "./language.js";
import { mapInlineTypes, parameterTypes } from "./parameters.js";
import { readDeclaration, type UnknownField } from "./read.js";
import { complain, errorAt, type Reporter } from "./source.js";

/** A module with no `.extend` left, and the types that its functions define. */
export interface Extended {
  readonly module: ModuleDecl;
  readonly parameters: readonly Typedef[];
}

/** A copy that can be extended. The original stays as it is: other modules may include it too. */
function copy<D extends Declaration>(declaration: D): D {
  const copied = { ...declaration, $places: { ...declaration.$places } };
  for (const [property, held] of Object.entries(copied)) {
    if (Array.isArray(held)) Object.assign(copied, { [property]: held.slice() });
  }
  return copied;
}

function copyType(typedef: Typedef): Typedef {
  return mapMembers({ case: typedef.case, value: copy(typedef.value) }, copy);
}

/** Gives a function that finds the item that a target names. */
function finder<T>(
  items: readonly T[],
  nameOf: (item: T) => string,
  what: string,
): (target: Target, name?: string) => T {
  const byName = new Map(items.map((item) => [nameOf(item), item]));
  return (target, name = target.value) => {
    const item = byName.get(name);
    if (item !== undefined) return item;
    const hint = name.includes("/")
      ? " (include its module: what is imported cannot be extended)"
      : suggestion(name, byName.keys());
    throw errorAt(target.$place, `there is no ${what} "${name}" to extend${hint}`);
  };
}

function check(extension: ExtendDecl, reporter: Reporter): void {
  const [old] = extension.piqiAny;
  if (extension.what.length === 0)
    throw errorAt(extension.$place, "the extension does not say what it extends, such as .typedef NAME");
  if (extension.with.length === 0 && !old)
    throw errorAt(extension.$place, "the extension adds nothing: give it a .with");
  if (old) reporter.warn(old.place, "an extension's entry without .with is deprecated");
  for (const target of extension.what) {
    if (target.case === "name") reporter.warn(target.$place, ".name in an extension is deprecated; use .typedef");
  }
}

export function applyExtensions(module: ModuleDecl, reporter: Reporter, unknownFields: UnknownField[]): Extended {
  if (module.extend.length === 0) return { module, parameters: parameterTypes(module) };
  for (const extension of module.extend) check(extension, reporter);

  /** For each custom field that was overridden, the index before which it no longer counts. */
  const overridden = new Map<Declaration, Map<string, number>>();

  function add(extension: ExtendDecl, kind: Kind, declaration: Declaration): void {
    const schema = additionSchema(kind);
    const entries = [...extension.with, ...extension.piqiAny].map(({ node }) => node!);
    const { source, at } = extension.$place;
    const addition = readDeclaration(schema, list(entries, at), source, reporter, unknownFields);
    const [from, to] = [addition, declaration] as unknown as [Draft, Draft];
    for (const { name, property, mode } of schema.fields) {
      const place = addition.$places[property];
      if (place === undefined) continue;
      if (mode === "repeated" && !extension.override) {
        for (const item of from[property] as unknown[]) (to[property] as unknown[]).push(item);
      } else if (extension.override || !(property in declaration.$places)) {
        to[property] = from[property];
        declaration.$places[property] = place;
      } else complain(reporter, place, `duplicate field "${name}" (replace the first with .override)`);
    }
    if (extension.override && addition.$custom.length > 0) {
      if (!overridden.has(declaration)) overridden.set(declaration, new Map());
      for (const { text } of addition.$custom) overridden.get(declaration)!.set(text, declaration.$custom.length);
    }
    for (const item of addition.$custom) declaration.$custom.push(item);
  }

  function extendAll(cases: readonly Target["case"][], find: (target: Target) => readonly [Kind, Declaration]): void {
    for (const extension of module.extend) {
      for (const target of extension.what) if (cases.includes(target.case)) add(extension, ...find(target));
    }
    for (const [declaration, starts] of overridden) {
      declaration.$custom = declaration.$custom.filter(({ text }, i) => i >= (starts.get(text) ?? 0));
    }
    overridden.clear();
  }

  const imports = module.import.map(copy);
  const findImport = finder(imports, importName, "import");
  extendAll(["import"], (target) => ["import", findImport(target)]);

  // Functions come before types, and types before their members, so that what one adds the next can extend.
  const functions = module.function.map(copy);
  const findFunction = finder(functions, ({ name }) => name, "function");
  extendAll(["function"], (target) => ["function", findFunction(target)]);

  const typedefs = module.typedef.map(copyType);
  const parameters = parameterTypes({ ...module, function: functions }).map(copyType);
  const findType = finder([...typedefs, ...parameters], ({ value }) => value.name ?? "", "type");
  extendAll(["typedef", "name"], (target) => [findType(target).case, findType(target).value]);

  const memberFinders = new Map<Typedef, (target: Target, name: string) => Declaration>();
  extendAll(["field", "option"], (target) => {
    const kind = target.case as "field" | "option";
    const [owner, name, ...rest] = target.value.split(".");
    if (name === undefined || rest.length > 0)
      throw errorAt(target.$place, `expected TYPE.${kind.toUpperCase()}, found "${target.value}"`);
    const typedef = findType(target, owner);
    if (typedef.value[kind] === undefined) throw errorAt(target.$place, `${typedef.case} "${owner}" has no ${kind}s`);
    if (!memberFinders.has(typedef)) memberFinders.set(typedef, finder(membersOf(typedef.value), memberName, kind));
    return [kind, memberFinders.get(typedef)!(target, name)];
  });

  const inline = new Map(parameters.map((typedef) => [typedef.value.name, typedef]));
  const withTypes = mapInlineTypes(functions, (name) => {
    const { case: kind, value } = inline.get(name)!;
    return { case: kind, value: { ...value, name: undefined } };
  });
  return { module: { ...module, extend: [], import: imports, typedef: typedefs, function: withTypes }, parameters };
}
