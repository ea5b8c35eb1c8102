// Where an import leads, for the ESLint rules in lint/ and for the build.
import { readFileSync } from "node:fs";
import { dirname, posix, relative, resolve, sep } from "node:path";

export const root = resolve(import.meta.dirname, "..");

/** @type {Record<string, string>} */
const shortNames = JSON.parse(readFileSync(resolve(root, "package.json"), "utf8")).imports;

/**
 * A file's path from the root, with forward slashes.
 * @param {string} file
 * @returns {string}
 */
export function fromRoot(file) {
  return relative(root, resolve(root, file)).replaceAll(sep, "/");
}

/**
 * The source file that an import names, from the root; `undefined` for a package.
 * @param {string} importer
 * @param {string} specifier
 * @returns {string | undefined}
 */
export function targetOf(importer, specifier) {
  if (specifier.startsWith(".")) return fromRoot(resolve(root, dirname(importer), specifier)).replace(/\.js$/, ".ts");
  const [, folder] = /^#runtime\/(.+)/.exec(specifier) ?? [];
  const target = folder === undefined ? shortNames[specifier] : shortNames["#runtime/*"].replace("*", folder);
  return target && posix.normalize(target);
}

/**
 * The listeners of an ESLint rule that looks at each import and re-export.
 * @param {(specifier: string, node: import("eslint").Rule.Node) => void} check
 * @returns {import("eslint").Rule.RuleListener}
 */
export function onImports(check) {
  const listener = ({ source }) => typeof source?.value === "string" && check(source.value, source);
  const kinds = [
    "ImportDeclaration",
    "ImportExpression",
    "TSImportType",
    "ExportAllDeclaration",
    "ExportNamedDeclaration",
  ];
  return Object.fromEntries(kinds.map((kind) => [kind, listener]));
}
