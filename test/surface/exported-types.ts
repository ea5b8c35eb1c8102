import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { ROOT } from "../support/protoc.js";
import { RESOLUTIONS, programOf } from "../support/typecheck.js";

const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const SOURCES = Object.entries(exports)
  .filter(([, target]) => target.import !== undefined)
  .map(([path, target]) => [`piqits${path.slice(1)}`, join(ROOT, target.import.replace(/dist\/esm\/(.*)js/, "$1ts"))])
  .flatMap(([entry, file]) => {
    if (!entry.endsWith("*")) return [[entry, file]];
    const stems = readdirSync(dirname(file)).map((name) => name.replace(/\.ts$/, ""));
    return stems.filter((stem) => stem !== "index").map((stem) => [entry, file].map((path) => path.replace("*", stem)));
  });

const program = programOf(
  SOURCES.map(([, file]) => file),
  {
    ...RESOLUTIONS.nodenext,
    noEmit: false,
    declaration: true,
    noCheck: true,
    removeComments: true,
    stripInternal: true,
  },
);
export const checker = program.getTypeChecker();
const declarationFiles = new Map();

const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

/** The file of ours that declares a symbol at its top level. */
export function homeOf(symbol) {
  const file = symbol.declarations?.[0]?.getSourceFile();
  return file === undefined || file.isDeclarationFile ? undefined : file;
}

/** The statements that declare a symbol in its file's .d.ts. */
function statementsOf(symbol) {
  const file = homeOf(symbol);
  if (!declarationFiles.has(file)) {
    const keep = (name, text) => declarationFiles.set(file, ts.createSourceFile(name, text, "Latest", true));
    program.emit(file, keep, undefined, true);
  }
  const declares = (node) =>
    (node.declarationList?.declarations ?? [node]).some(({ name }) => name?.text === symbol.name);
  return declarationFiles.get(file).statements.filter(declares);
}

/** The symbols of ours that a symbol's declaration mentions. */
function mentionsOf(symbol) {
  const found = [];
  function visit(node) {
    const name = node.typeName ?? node.exprName ?? (ts.isExpressionWithTypeArguments(node) && node.expression);
    const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Value | ts.SymbolFlags.Alias;
    const target = name?.text && checker.resolveName(name.text, homeOf(symbol), meaning, true);
    if (target && homeOf(resolved(target))) found.push(resolved(target));
    ts.forEachChild(node, visit);
  }
  statementsOf(symbol).forEach(visit);
  return found;
}

/** What piqits generated for the well-known types follows from their schemas, so their names are enough. */
const isGenerated = (symbol) => homeOf(symbol).fileName.endsWith("_piqi.ts");

/** These symbols and all that their declarations mention. */
export function reach(symbols) {
  const all = new Set(symbols);
  for (const symbol of all) if (!isGenerated(symbol)) for (const other of mentionsOf(symbol)) all.add(other);
  return all;
}

/** Each entry point's exports, in the order of their names. */
export const entryPoints = new Map(
  SOURCES.map(([entry, file]) => [
    entry,
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((alias) => ({ name: alias.name, symbol: resolved(alias) }))
      .map((item) => ({ ...item, generated: isGenerated(item.symbol) }))
      .sort((a, b) => (a.name < b.name ? -1 : 1)),
  ]),
);

/** Each entry point's names, then their declarations and those that they mention, unless an earlier one had them. */
export function describeTypes() {
  const printed = new Set();
  const sections = [...entryPoints].map(([entry, items]) => {
    const symbols = [...reach(items.map(({ symbol }) => symbol))].filter(
      (one) => !isGenerated(one) && !printed.has(one),
    );
    symbols.forEach((symbol) => printed.add(symbol));
    const declarations = symbols
      .flatMap(statementsOf)
      .map((node) => node.getText().replace(/^(export )?(declare )?/, ""));
    return [`## ${entry}`, "", ...items.map(({ name }) => `export ${name}`), "", ...declarations, ""].join("\n");
  });
  return sections.join("\n");
}
