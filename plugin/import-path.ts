import { posix } from "node:path";
import type { Module } from "#ir";
import type { Options } from "./options.js";

/** A module's file without its extension, from the output folder. */
export function outputStem(module: Module): string {
  return `${module.name}_piqi`;
}

export function isRelative(path: string): boolean {
  return /^\.\.?(\/|$)/.test(path);
}

/** A path from the output folder, marked as relative. */
export function fromRoot(...parts: string[]): string {
  const path = posix.join(...parts);
  return isRelative(path) ? path : `./${path}`;
}

/** Where the runtime has a subpath. A relative runtime is a folder, which has no export map to shorten the path. */
export function runtimePath(subpath: "v1" | "wkt", { runtime }: Options): string {
  if (!isRelative(runtime)) return `${runtime}/${subpath}`;
  return fromRoot(runtime, subpath === "v1" ? "v1.js" : "wkt/index.js");
}

/** `*` stands for any part of one name, and a leading or inner `**` for any folders. */
function matches(pattern: string, path: string): boolean {
  const source = pattern.replace(/\*\*\/|\*|[^\w/]/g, (part) =>
    part === "**/" ? "(?:[^/]+/)*" : part === "*" ? "[^/]*" : `[${part.replace(/[\\^\]]/, "\\$&")}]`,
  );
  return new RegExp(`^${source}$`).test(path);
}

/** How the file of `importer` spells an import of `path`, which is a package or starts from the output folder. */
export function importPath(path: string, importer: Module, options: Options): string {
  const rewrite = options.rewriteImports.find(({ pattern }) => matches(pattern, path));
  if (rewrite)
    path = isRelative(path) ? rewrite.target.replace(/\/$/, "") + path.replace(/^\.\.?/, "") : rewrite.target;
  if (!isRelative(path)) return path;
  // Enough folders above the output that a path which leaves it keeps each of its `..`.
  const root = "/_".repeat(path.split("/").length);
  const relative = fromRoot(posix.relative(posix.join(root, posix.dirname(importer.name)), posix.join(root, path)));
  return relative.replace(/\.js$/, options.importExtension === "none" ? "" : `.${options.importExtension}`);
}
