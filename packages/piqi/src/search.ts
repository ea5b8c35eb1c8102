import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, delimiter, dirname, isAbsolute, join, relative, sep } from "node:path";
import { suggestion } from "#runtime/core";
import { beside, localName, moduleKey, withoutExtension } from "./names.js";

export interface SearchOptions {
  /** Folders to look for modules in, after that of the module that asks and before the working directory. */
  readonly includes?: readonly string[] | undefined;
  /** The value of `PIQI_PATH`: folders to look in last. */
  readonly piqiPath?: string | undefined;
  readonly onTrace?: ((text: string) => void) | undefined;
}

export interface Found {
  readonly path: string;
  /** The folder that its name was looked up in, as that was given. */
  readonly folder: string;
  /** It was found only because it lies beside the module that asks. */
  readonly isNeighbour: boolean;
}

/** A path that starts with its folder as the user spelled that: `./money.piqi`, where `join` gives `money.piqi`. */
export function spelledFrom(folder: string, name: string): string {
  return folder.endsWith("/") || folder.endsWith(sep) ? folder + name : folder + sep + name;
}

/** Whatever keeps a path from being looked at, it holds no module. */
function orElse<T>(look: () => T, otherwise: T): T {
  try {
    return look();
  } catch {
    return otherwise;
  }
}

function isFile(path: string): boolean {
  return orElse(() => statSync(path, { throwIfNoEntry: false })?.isFile() === true, false);
}

function modulesIn(folder: string): string[] {
  return orElse(() => readdirSync(folder), []).filter((name) => /\.piqi$/i.test(name));
}

/** The paths, without an extension, that a module may have under a folder. */
function spellings(name: string): string[] {
  const [path, local] = [beside(name, ""), localName(name)];
  const locals = [local, local.replaceAll("-", "_"), moduleKey(local)];
  return [...new Set([path, moduleKey(path)].flatMap((folder) => locals.map((file) => folder + file)))];
}

/** Where modules are looked for. Names must have passed `isModuleName`. */
export class SearchPath {
  readonly #folders: readonly string[];
  /** What a file's name is counted from: the folders that were asked for come before the working directory. */
  readonly #roots: string[];
  readonly #trace: SearchOptions["onTrace"];
  /** By folder, the files whose extension is not all in lower case, by their names without it. */
  readonly #oddFiles = new Map<string, Map<string, string>>();

  constructor({ includes = [], piqiPath = "", onTrace }: SearchOptions) {
    const last = piqiPath.split(delimiter).filter((folder) => folder !== "");
    this.#folders = [...includes, ".", ...last];
    this.#roots = [...includes, ...last, "."];
    this.#trace = onTrace;
  }

  #from(near: string | undefined): string[] {
    return [...new Set([near ?? [], this.#folders].flat())];
  }

  /** A module's file. `near` is the folder of the module that asks. */
  find(name: string, near?: string): Found | undefined {
    for (const folder of this.#from(near)) {
      const path = this.findIn(folder, name);
      if (path !== undefined)
        return { path, folder, isNeighbour: !this.#folders.some((known) => relative(known, folder) === "") };
    }
    return undefined;
  }

  findIn(folder: string, name: string): string | undefined {
    for (const spelling of spellings(name)) {
      const path = this.#fileAt(join(folder, spelling));
      if (path !== undefined) return path;
    }
    return undefined;
  }

  #fileAt(stem: string): string | undefined {
    this.#trace?.(`trying ${stem}.piqi`);
    const exact = [`${stem}.piqi`, `${stem}.proto.piqi`].find(isFile);
    if (exact !== undefined) return exact;
    const odd = this.#oddFilesIn(dirname(stem)).get(basename(stem));
    return odd !== undefined && isFile(odd) ? odd : undefined;
  }

  #oddFilesIn(folder: string): ReadonlyMap<string, string> {
    let files = this.#oddFiles.get(folder);
    if (files === undefined) {
      const odd = modulesIn(folder).filter((file) => /[A-Z]/.test(file.slice(withoutExtension(file).length)));
      files = new Map(odd.map((file) => [withoutExtension(file), join(folder, file)]));
      // Data may name any number of folders that are not there.
      if (existsSync(folder)) this.#oddFiles.set(folder, files);
    }
    return files;
  }

  /** Why `find` gave nothing, and the way out. */
  notFound(name: string, near?: string): string {
    const folders = this.#from(near);
    const files = folders.flatMap((folder) => modulesIn(join(folder, beside(name, ""))));
    const hint = suggestion(
      name,
      files.map((file) => beside(name, withoutExtension(file))),
    );
    return `module "${name}" not found in ${folders.join(", ")}${hint || " (add its folder with -I)"}`;
  }

  /** A file's path from the first root that holds it. If none does, its own folder becomes a root. */
  pathFromRoot(file: string): string {
    for (const root of this.#roots) {
      const path = relative(root, file);
      const parts = path.split(sep);
      if (parts[0] !== ".." && !isAbsolute(path)) return parts.join("/");
    }
    this.#roots.push(dirname(file));
    return basename(file);
  }
}
