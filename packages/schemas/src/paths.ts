import { statSync, type Stats } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

/** What a path leads to. Whatever keeps it from being looked at, there is nothing. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() === true;
}

/** A folder counts as within itself. */
export function isWithin(folder: string, path: string): boolean {
  const inner = relative(folder, path);
  return inner.split(sep)[0] !== ".." && !isAbsolute(inner);
}

export function slashed(path: string): string {
  return path.replaceAll(sep, "/");
}

/** `path` counted from `base`. It stays relative if both are, so that messages stay short. */
export function from(base: string, path: string): string {
  return base === "." || isAbsolute(path) ? path : join(base, path);
}

/** A folder and all that it lies in, as absolute paths, the nearest first. */
export function foldersUpFrom(start: string): string[] {
  const folder = resolve(start);
  return folder === dirname(folder) ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

/** The names that a file has from each of the folders above it: `a/b.proto` and `b.proto`. */
export function tailsOf(path: string): string[] {
  return slashed(path)
    .split("/")
    .map((_, index, parts) => parts.slice(index).join("/"));
}
