import { posix } from "node:path";
import { bufModules } from "./buf-modules.js";
import { isWithin, tailsOf } from "./paths.js";
import { isSchemaFile, looseText } from "./schema-file.js";

/** Where a project's schemas lie. Paths are from the current folder, with forward slashes. */
export interface Layout {
  readonly schemas: readonly string[];
  /** Folders and globs that hold them all. */
  readonly inputs: readonly string[];
  /** The import roots, each with the evidence for it. */
  readonly roots: ReadonlyMap<string, string>;
  /** The imports of .proto files that no file of the project answers, each with a file that has it. */
  readonly missing: ReadonlyMap<string, string>;
}

const USUAL_ROOT = /^(.*?\/)??(protos?|protobufs?|piqi|schemas?|idl)(?=\/|$)/;

/** A .proto file's text without its comments. */
function protoText(file: string): string {
  return looseText(file).replace(/("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g, "$1");
}

function importsOf(file: string): string[] {
  if (/\.proto$/i.test(file)) {
    const imports = protoText(file).matchAll(/\bimport\s*(?:public|weak|option)?\s*(["'])(.+?)\1\s*;/g);
    return Array.from(imports, (match) => match[2]!);
  }
  if (!/\.piqi$/i.test(file)) return [];
  // A name without a slash is found beside the file, whatever the root.
  const modules = looseText(file).matchAll(/^[^%\n]*?\.module\s+"?([\w.-]+\/[\w./-]+)/gm);
  return Array.from(modules, (match) => `${match[1]!}.piqi`);
}

/** The folder from which `path` has the name `tail`. */
function rootFor(path: string, tail: string): string {
  return path.slice(0, -tail.length).replace(/\/$/, "") || ".";
}

/** The root of a file that nothing imports. */
function usualRoot(file: string): [root: string, evidence: string] {
  const folder = posix.dirname(file);
  const name = /\.proto$/i.test(file) ? /\bpackage\s+([\w.]+)\s*;/.exec(protoText(file))?.[1] : undefined;
  const named = USUAL_ROOT.exec(folder)?.[0];
  const packagePath = name?.replaceAll(".", "/");
  if (packagePath !== undefined && tailsOf(folder).includes(packagePath) && packagePath !== named) {
    return [rootFor(folder, packagePath), `${file} has the package ${name!}`];
  }
  return [named ?? folder, `it holds ${file}`];
}

/** `files` are all those of the project. `sources` are the names that schemas have had in generated code. */
export async function layoutOf(files: readonly string[], sources: readonly string[]): Promise<Layout> {
  const modules = bufModules(files);
  const inModule = (file: string): boolean => [...modules.keys()].some((root) => isWithin(root, file));
  const schemas = files
    .filter(isSchemaFile)
    .filter((file) => modules.size === 0 || !/\.proto$/i.test(file) || inModule(file));
  const byName = new Map<string, string[]>();
  for (const file of schemas) for (const name of tailsOf(file)) byName.set(name, [...(byName.get(name) ?? []), file]);

  const roots = new Map(modules);
  /** Makes `name` lead to a file, if the project has one. A root above the file that asks is the likeliest. */
  function provide(name: string, asker: string, evidence: string): boolean {
    const candidates = (byName.get(name) ?? []).map((file) => rootFor(file, name)).sort((a, b) => b.length - a.length);
    const root =
      candidates.find((root) => roots.has(root)) ??
      candidates.find((root) => isWithin(root, asker)) ??
      candidates.at(-1);
    if (root !== undefined && !roots.has(root)) roots.set(root, evidence);
    return root !== undefined;
  }

  const { WELL_KNOWN_FILES } = await import("#proto");
  const missing = new Map<string, string>();
  for (const source of sources) provide(source, ".", `generated code names its schema "${source}"`);
  for (const file of schemas) {
    for (const name of importsOf(file).filter((name) => !WELL_KNOWN_FILES.includes(name))) {
      if (!provide(name, file, `${file} imports "${name}"`) && /\.proto$/i.test(name)) missing.set(name, file);
    }
  }
  const depth = (path: string): number => (path === "." ? 0 : path.split("/").length);
  // A folder such as proto/ is a root even where a schema lies above it.
  const rank = (file: string): number => (USUAL_ROOT.test(posix.dirname(file)) ? 0 : depth(file));
  for (const file of [...schemas].sort((a, b) => rank(a) - rank(b))) {
    if (![...roots.keys()].some((root) => isWithin(root, file))) roots.set(...usualRoot(file));
  }

  // A file takes its name from the first root that holds it, so an inner root must come before an outer one.
  const ordered = new Map([...roots].sort(([a], [b]) => depth(b) - depth(a)));
  const outerFirst = [...ordered.keys()].filter((root) => root !== ".").reverse();
  // The whole project would be a poor input: it may come to hold copies of the schemas, and other people's.
  const topEntry = (file: string): string => (file.includes("/") ? file.split("/")[0]! : file.replace(/.*\./s, "*."));
  const inputs = schemas.map((file) => outerFirst.find((root) => isWithin(root, file)) ?? topEntry(file));
  return { schemas, inputs: [...new Set(inputs)], roots: ordered, missing };
}
