import { posix } from "node:path";
import type { Module } from "#ir";
import type { Options } from "./options.js";

/** A module's file without its extension, from the output folder. */
export function outputStem(module: Pick<Module, "name">): string {
  return `${module.name}_piqi`;
}

/**
 * The file that has a module's code, and that other generated files import. Node reads an import as a URL, while
 * TypeScript and `require` read it as a path, so no spelling of `#`, `?`, `%` or a control character suits all. Such a
 * .proto has its code in a file with `~23` for `#`, and the file of its own name exports that.
 */
export function codeStem(module: Pick<Module, "name" | "source">): string {
  // The other languages import users' files by relative paths, which must go on starting from the same folder.
  if (!/\.proto$/i.test(module.source)) return outputStem(module);
  return outputStem(module).replace(/[#?%\p{Cc}]/gu, (char) => encodeURIComponent(char).replaceAll("%", "~"));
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
export function runtimePath(subpath: "v2" | "wkt", { runtime }: Options): string {
  if (!isRelative(runtime)) return `${runtime}/${subpath}`;
  return fromRoot(runtime, subpath === "v2" ? "v2.js" : "wkt/index.js");
}

/** `*` stands for any part of one name, and a leading or inner `**` for any folders. */
function matches(pattern: string, path: string): boolean {
  const source = pattern.replace(/\*\*\/|\*|[^\w/]/g, (part) =>
    part === "**/" ? "(?:[^/]+/)*" : part === "*" ? "[^/]*" : `[${part.replace(/[\\^\]]/, "\\$&")}]`,
  );
  return new RegExp(`^${source}$`).test(path);
}

export function isRewritten(path: string, { rewriteImports }: Options): boolean {
  return rewriteImports.some(({ pattern }) => matches(pattern, path));
}

/** The packages that are known to have a subpath for each of these files. Another runtime need only have `wkt`. */
const OWN_RUNTIMES = ["piqits/runtime", "@piqits/runtime"];
const EVERYDAY_FILE = /^google\/protobuf\/(any|duration|empty|field_mask|struct|timestamp|wrappers)$/;

/** Where a well-known file's modules come from: the narrowest path, since some bundlers keep all that an import reaches. */
export function wellKnownPath(module: Module, options: Options): string {
  const all = runtimePath("wkt", options);
  const file = EVERYDAY_FILE.exec(module.name)?.[1];
  return file === undefined || isRewritten(all, options) || !OWN_RUNTIMES.includes(options.runtime)
    ? all
    : `${all}/${file}`;
}

/** How the file with the stem `importer` spells an import of `path`, which is a package or starts from the output folder. */
export function importPath(path: string, importer: string, options: Options): string {
  const rewrite = options.rewriteImports.find(({ pattern }) => matches(pattern, path));
  if (rewrite)
    path = isRelative(path) ? rewrite.target.replace(/\/$/, "") + path.replace(/^\.\.?/, "") : rewrite.target;
  if (!isRelative(path)) return path;
  // Enough folders above the output that a path which leaves it keeps each of its `..`.
  const root = "/_".repeat(path.split("/").length);
  const relative = fromRoot(posix.relative(posix.join(root, posix.dirname(importer)), posix.join(root, path)));
  return relative.replace(/\.js$/, options.importExtension === "none" ? "" : `.${options.importExtension}`);
}
