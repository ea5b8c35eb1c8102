import { isAbsolute, relative, sep } from "node:path";
import type { ts } from "ts-morph";
import { SourceError, type Position } from "#ir";

/** A file's path from a folder, with forward slashes, if it lies there. */
export function pathIn(folder: string, file: string): string | undefined {
  const path = relative(folder, file);
  return path.split(sep)[0] === ".." || isAbsolute(path) ? undefined : path.replaceAll(sep, "/");
}

export function positionAt(source: ts.SourceFile, offset: number): Position {
  const { line, character } = source.getLineAndCharacterOfPosition(offset);
  return { file: pathIn(".", source.fileName) ?? source.fileName, line: line + 1, column: character + 1 };
}

export function positionOf(node: ts.Node): Position {
  return positionAt(node.getSourceFile(), node.getStart());
}

export function fail(reason: string, at: Position): never {
  throw new SourceError(reason, at);
}
