import { ts } from "ts-morph";
import type { Comments } from "./comments.js";
import { fail } from "./place.js";
import { behindImports, isDeclaration, type Declaration } from "./written.js";

export function isGeneric(declaration: Declaration): boolean {
  return !ts.isEnumDeclaration(declaration) && declaration.typeParameters !== undefined;
}

/** The declarations in a file that are marked `@piqi`. */
export function markedIn(source: ts.SourceFile, comments: Comments): Declaration[] {
  function visit(node: ts.Node): Declaration[] {
    if (ts.isModuleDeclaration(node)) return node.body ? visit(node.body) : [];
    if (ts.isSourceFile(node) || ts.isModuleBlock(node)) return node.statements.flatMap(visit);
    // The comments of other code are not ours to judge.
    const mark = source.text.slice(node.pos, node.getStart()).includes("@piqi") && comments.of(node).mark;
    if (!mark) return [];
    if (isDeclaration(node)) return [node];
    // A file's own comment may speak of the mark.
    return ts.isImportDeclaration(node) ? [] : fail("@piqi belongs on an interface, a type alias or an enum", mark);
  }
  return source.text.includes("@piqi") ? visit(source) : [];
}

/** The names under which a file exports any of these, in their order. */
export function exportedBy(
  source: ts.SourceFile,
  declarations: readonly Declaration[],
  checker: ts.TypeChecker,
): Map<Declaration, string> {
  const module = checker.getSymbolAtLocation(source);
  const names = new Map<ts.Node, string>();
  for (const symbol of module ? checker.getExportsOfModule(module) : []) {
    for (const node of behindImports(symbol, checker).declarations ?? [])
      if (!names.has(node)) names.set(node, symbol.name);
  }
  return new Map(declarations.filter((node) => names.has(node)).map((node) => [node, names.get(node)!]));
}
