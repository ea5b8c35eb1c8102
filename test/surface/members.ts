// The surface as a list of owners, each with the names that a program may use on it. Unlike types.txt, it does not
// change when something is added or a private type is renamed, so a release's list can be held against any later one.
import ts from "typescript";
import { commands, pluginOptions } from "./commands.js";
import { checker, entryPoints, homeOf } from "./exported-types.js";

/** How many steps below an export the options of a function and the like are followed. */
const DEPTH = 3;
/** Generated code only passes these on. What it reads of them, the frozen samples hold. */
const OPAQUE = ["Reader", "Writer"];

const isInternal = ({ declarations = [] }) =>
  declarations.some((node) => ts.getJSDocTags(node).some(({ tagName }) => tagName.text === "internal"));

/** `isNamed` says whether a type has an entry of its own, under its name. */
function describe(owners, owner, type, depth, isNamed) {
  for (const part of type.isUnion() ? type.types : [type]) {
    const add = (name) => owners.set(owner, (owners.get(owner) ?? new Set()).add(name));
    const follow = (path, inner) => {
      const symbol = checker.getNonNullableType(inner).aliasSymbol ?? checker.getNonNullableType(inner).symbol;
      if (depth > 1 && !isNamed(symbol?.name)) describe(owners, path, inner, depth - 1, isNamed);
    };
    if (part.isStringLiteral()) add(JSON.stringify(part.value));
    if (!(part.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) continue;
    for (const property of checker.getPropertiesOfType(part)) {
      if (!homeOf(property) || /^(#|__@)/.test(property.name) || isInternal(property)) continue;
      add(property.name);
      follow(`${owner}.${property.name}`, checker.getTypeOfSymbol(property));
    }
    for (const { parameters } of [...part.getCallSignatures(), ...part.getConstructSignatures()]) {
      parameters.forEach((parameter, i) => follow(`${owner}(${i})`, checker.getTypeOfSymbol(parameter)));
    }
  }
}

/** `exportsOf` gives the names of an entry point that are to be described: those of the release that is compared. */
export function surface(exportsOf = (entry) => entryPoints.get(entry).map(({ name }) => name)) {
  const owners = new Map();
  const names = new Set([...entryPoints.keys()].flatMap((entry) => [...exportsOf(entry)]));
  for (const [entry, items] of entryPoints) {
    owners.set(entry, new Set(items.map(({ name }) => name)));
    for (const { name, symbol, generated } of items.filter(({ name }) => !OPAQUE.includes(name))) {
      const walk = (type) => describe(owners, `${entry} ${name}`, type, generated ? 1 : DEPTH, names.has.bind(names));
      if (symbol.flags & ts.SymbolFlags.Type) walk(checker.getDeclaredTypeOfSymbol(symbol));
      if (symbol.flags & ts.SymbolFlags.Value) walk(checker.getTypeOfSymbol(symbol));
    }
  }

  const fallback = (value) => (value === undefined ? [] : [`default=${JSON.stringify(value)}`]);
  for (const command of commands) {
    const owner = `command ${command.name()}`;
    owners.set(owner, new Set(command.options.flatMap(({ short, long }) => [short, long].filter(Boolean))));
    for (const { short, long, argChoices = [], defaultValue } of command.options) {
      const values = [...argChoices, ...fallback(defaultValue)];
      if (values.length > 0) owners.set(`${owner} ${long ?? short}`, new Set(values));
    }
  }
  for (const { name, takes, fallback: value } of pluginOptions) {
    const choices = takes.includes(" or ") ? takes.replace(/, joined.*/, "").split(/, | or /) : [];
    owners.set(`option ${name}`, new Set([...choices, ...fallback(value)]));
  }
  return owners;
}

/** The form of released.txt: a line for each owner. */
export function printSurface(owners) {
  return [...owners].map(([owner, names]) => `${owner}: ${[...names].sort().join(" ")}\n`).join("");
}

export function parseSurface(text) {
  const lines = text.trimEnd().split("\n");
  return new Map(
    lines.map((line) => /^(.*?): ?(.*)/.exec(line)).map(([, owner, names]) => [owner, names.match(/\S+/g) ?? []]),
  );
}

/** What a release had and `current` lacks. */
export function missingFrom(current, released) {
  return [...released].flatMap(([owner, names]) => {
    if (!current.has(owner)) return [owner];
    return [...names].filter((name) => !current.get(owner).has(name)).map((name) => `${owner}: ${name}`);
  });
}
