import { extname, join, resolve } from "node:path";
import { SourceError } from "#ir";
import { from, isFolder, isWithin, slashed, statOf } from "./paths.js";
import { isSchemaFile } from "./schema-file.js";
import { walk } from "./walk.js";

export interface FindOptions {
  /** The folder that relative inputs start from, and the last import root by default. Default: the current one. */
  readonly base?: string | undefined;
  readonly includes?: readonly string[] | undefined;
  /** Called with each folder in which a new schema could be an input. */
  readonly onFolder?: ((path: string) => void) | undefined;
}

export interface Found {
  readonly files: readonly string[];
  /** The import roots: those given, or else the folders among the inputs. None means the current folder. */
  readonly includes: readonly string[];
}

/** What one input stands for. */
interface Expansion {
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

const GLOB_SYNTAX = /[*?[{(]/;
const SCHEMAS = ".proto, .piqi or annotated .ts file";

/** The schemas that files, folders and globs stand for. An input that starts with `!` takes some out again. */
export async function findSchemas(inputs: readonly string[], options: FindOptions = {}): Promise<Found> {
  const { base = ".", includes = [] } = options;
  const isExclusion = (input: string): boolean => input.startsWith("!") && locate(input, options) === undefined;
  const wanted: Expansion[] = [];
  const excluded = new Set<string>();
  for (const input of inputs) {
    if (isExclusion(input)) {
      for (const file of (await expand(input.slice(1), options))?.files ?? []) excluded.add(resolve(file));
      continue;
    }
    const expansion = await expand(input, options);
    const place = { file: from(base, input) };
    if (expansion?.files.length === 0) {
      const reason = expansion.folders.length > 0 ? `the folder holds no ${SCHEMAS}` : `matches no ${SCHEMAS}`;
      throw new SourceError(reason, place);
    }
    if (!expansion && extname(input) === "") throw new SourceError("cannot read: no such file or directory", place);
    // The front end of its language says that it is missing.
    wanted.push(expansion ?? { files: [place.file], folders: [] });
  }

  const byPath = new Map(wanted.flatMap(({ files }) => files.map((file) => [resolve(file), file] as const)));
  const files = [...byPath].filter(([path]) => !excluded.has(path)).map(([, file]) => file);
  if (inputs.length > 0 && files.length === 0) throw new SourceError(`the inputs that start with "!" leave no schema`);
  return { files, includes: includes.length > 0 ? includes : defaultRoots(wanted, base) };
}

/** A folder is the root of its schemas. A glob is only a list of files, as it is when the shell expands it. */
function defaultRoots(expansions: readonly Expansion[], base: string): string[] {
  const folders = [...new Set(expansions.flatMap(({ folders }) => folders))];
  const outermost = folders.filter((inner) => !folders.some((it) => isWithin(it, inner) && !isWithin(inner, it)));
  const hasLooseFiles = expansions.some(({ folders }) => folders.length === 0);
  // Each front end has its own place for the current folder.
  if (folders.length === 0 && base === ".") return [];
  return hasLooseFiles ? [...outermost, base] : outermost;
}

/** As with protoc, an input may be named from an import root. */
function placesFor(input: string, { base = ".", includes = [] }: FindOptions): string[] {
  return [base, ...includes].map((folder) => from(folder, input));
}

function locate(input: string, options: FindOptions): string | undefined {
  return placesFor(input, options).find((path) => statOf(path) !== undefined);
}

/** `undefined` for a name that is no pattern and leads nowhere. A real name wins over its reading as a pattern. */
async function expand(input: string, options: FindOptions): Promise<Expansion | undefined> {
  const path = locate(input, options);
  if (path !== undefined) return isFolder(path) ? inFolders([path], options) : { files: [path], folders: [] };
  if (!GLOB_SYNTAX.test(input)) return undefined;
  for (const start of [options.base ?? ".", ...(options.includes ?? [])]) {
    const expansion = await match(input, start, options);
    if (expansion.files.length > 0) return expansion;
  }
  return { files: [], folders: [] };
}

function inFolders(folders: readonly string[], { onFolder }: FindOptions): Expansion {
  return {
    folders,
    files: folders.flatMap((folder) => walk(folder, { followLinks: true, onFolder })).filter(isSchemaFile),
  };
}

async function match(glob: string, start: string, options: FindOptions): Promise<Expansion> {
  // The leading folders that exist are no part of the pattern, so that their names may hold its characters.
  const parts = slashed(glob).replace(/\/+$/, "").split("/");
  const folderBefore = (count: number): string => from(start, count > 0 ? `${parts.slice(0, count).join("/")}/` : ".");
  let literal = 0;
  while (literal < parts.length - 1 && isFolder(folderBefore(literal + 1))) literal++;
  const [cwd, pattern] = [folderBefore(literal), parts.slice(literal).join("/")];

  const { onFolder } = options;
  if (onFolder) walk(cwd, { onFolder, skipUnreadable: true, skip: () => !/\/|\*\*/.test(pattern) });
  const { globSync } = await import("tinyglobby");
  const ignore = pattern.includes("node_modules") ? [] : ["**/node_modules/**"];
  const matches = (onlyDirectories: boolean): string[] =>
    globSync(pattern, { cwd, ignore, onlyDirectories, expandDirectories: false })
      .map((name) => join(cwd, name))
      .sort();
  // Such as packages/*/proto.
  const folders = GLOB_SYNTAX.test(parts.at(-1)!) ? [] : matches(true);
  return folders.length > 0 ? inFolders(folders, options) : { files: matches(false).filter(isSchemaFile), folders };
}
