import { readFileSync } from "node:fs";
import { basename, dirname, relative, resolve } from "node:path";
import { SourceError } from "#ir";
import { reasonOf } from "#runtime/core";
import { placeOf, type ImportDecl, type ModuleDecl } from "./declarations.js";
import { beside, isModuleName, moduleKey, withoutExtension } from "./names.js";
import { readModuleText, type UnknownField } from "./read.js";
import { SearchPath, spelledFrom, type SearchOptions } from "./search.js";
import { errorAt, type Place, type Reporter } from "./source.js";

export interface LibraryOptions extends SearchOptions {
  /** For `gen`: include `NAME.ts.piqi` where it exists, and name each module by its path from `includes` or the working directory. */
  readonly typescript?: boolean | undefined;
  /** Know only the modules that are added, and never look at the file system. */
  readonly embeddedOnly?: boolean | undefined;
}

/** A module that is read but not compiled. */
export interface Entry {
  readonly name: string;
  readonly declaration: ModuleDecl;
  /** Not yet complained of. */
  readonly unknownFields: UnknownField[];
  /** Its file; an embedded module has none. */
  readonly path?: string | undefined;
  /** The same file as `piqi` names it in its output, starting with the folder that it was found in. */
  spelledPath?: string | undefined;
  /** Its file's path from the folder that its name is counted from. */
  readonly source: string;
}

function invalidName(name: string): string {
  return `invalid module name ${JSON.stringify(name.slice(0, 200))}`;
}

/** Finds modules by name, and reads each once. */
export class Library {
  /** Every file that was read. */
  readonly files: string[] = [];
  readonly #options: LibraryOptions;
  readonly #reporter: Reporter;
  readonly #search: SearchPath;
  readonly #byName = new Map<string, Entry>();
  readonly #byFile = new Map<string, Entry>();

  constructor(options: LibraryOptions, reporter: Reporter) {
    this.#options = options;
    this.#reporter = reporter;
    this.#search = new SearchPath(options);
  }

  /** A module that came in a stream. From here on it stands for its name. */
  embed(declaration: ModuleDecl, unknownFields: UnknownField[]): Entry {
    const name = this.#declaredName(declaration);
    if (name === undefined) throw errorAt(declaration.$place, "an embedded module needs a .module name");
    if (this.#byName.has(moduleKey(name))) this.#reporter.warn(declaration.$place, `module "${name}" is defined again`);
    const entry = { name, declaration, unknownFields, source: `${name}.piqi` };
    this.#byName.set(moduleKey(name), entry);
    return entry;
  }

  /** A file that the user named. `content` is given if it is read already. */
  open(path: string, content?: string | Uint8Array): Entry {
    const entry = this.#read(path, undefined, content);
    entry.spelledPath ??= path;
    this.#byName.set(moduleKey(entry.name), entry);
    return entry;
  }

  /** The module of that name, as the module `from` sees it; `undefined` if there is none. */
  find(name: string, from?: Entry): Entry | undefined {
    if (!isModuleName(name)) return undefined;
    if (from?.path === undefined) {
      const known = this.#byName.get(moduleKey(beside(from?.name ?? "", name))) ?? this.#byName.get(moduleKey(name));
      if (known !== undefined) return known;
    }
    const embedded = this.#byName.get(moduleKey(name));
    if (embedded !== undefined && embedded.path === undefined) return embedded;
    const found = this.#options.embeddedOnly ? undefined : this.#search.find(name, from?.path && dirname(from.path));
    if (found === undefined) return undefined;
    const { path, folder, isNeighbour } = found;
    const entry = this.#read(path, from && isNeighbour ? beside(from.name, name) : name, undefined, name);
    const isNear = from?.path !== undefined && folder === dirname(from.path);
    entry.spelledPath ??= spelledFrom(isNear ? dirname(from.spelledPath!) : folder, relative(folder, path));
    return entry;
  }

  /** Why `find` gave nothing. */
  notFound(name: string, from?: Entry): string {
    if (!isModuleName(name)) return invalidName(name);
    if (this.#options.embeddedOnly) return `module "${name}" is not among those that were given`;
    return this.#search.notFound(name, from?.path && dirname(from.path));
  }

  /** The module that an import or an include names. */
  follow(reference: ImportDecl, from: Entry): Entry {
    const entry = this.find(reference.module, from);
    if (entry === undefined) throw errorAt(placeOf(reference, "module"), this.notFound(reference.module, from));
    return entry;
  }

  /** The module `NAME.extension` for the module `NAME`: beside it, or on the search path. */
  findExtension(entry: Entry, extension: string): Entry | undefined {
    return this.find(`${entry.name}.${extension}`, entry) ?? this.#neighbourExtension(entry, extension);
  }

  #neighbourExtension({ name, path, spelledPath }: Entry, extension: string): Entry | undefined {
    if (path === undefined) return undefined;
    const local = `${withoutExtension(basename(path))}.${extension}`;
    const file = isModuleName(local) ? this.#search.findIn(dirname(path), local) : undefined;
    if (file === undefined) return undefined;
    const entry = this.#read(file, beside(name, local));
    entry.spelledPath ??= spelledFrom(dirname(spelledPath!), basename(file));
    return entry;
  }

  #declaredName(declaration: ModuleDecl): string | undefined {
    const { module: name } = declaration;
    if (name === undefined || isModuleName(name)) return name;
    throw errorAt(placeOf(declaration, "module"), invalidName(name));
  }

  /** `wanted` is the name that the file was found by, and `spelled` that name as it was written. */
  #read(path: string, wanted?: string, content?: string | Uint8Array, spelled = wanted): Entry {
    const { typescript, onTrace } = this.#options;
    const source = typescript ? this.#search.pathFromRoot(path) : undefined;
    // Generated code has one file for a module, by whichever name it is imported.
    const keyOf = (name: string | undefined): string => `${resolve(path)}\0${typescript ? "" : moduleKey(name ?? "")}`;
    const known = content === undefined ? this.#byFile.get(keyOf(wanted)) : undefined;
    if (known !== undefined) return known;

    onTrace?.(`reading ${path}`);
    this.files.push(path);
    const unknownFields: UnknownField[] = [];
    const declaration = readModuleText(content ?? readFile(path), path, this.#reporter, unknownFields);
    const declaredName = this.#declaredName(declaration);
    const byPath =
      source !== undefined && isModuleName(withoutExtension(source)) ? withoutExtension(source) : undefined;
    const name = declaredName ?? byPath ?? wanted ?? withoutExtension(basename(path));
    const place: Place = placeOf(declaration, "module");
    if (!isModuleName(name))
      throw errorAt(place, `${invalidName(name)}: rename the file, or give the module a .module name`);
    if (
      declaredName !== undefined &&
      wanted !== undefined &&
      ![wanted, spelled!].map(moduleKey).includes(moduleKey(declaredName))
    ) {
      throw errorAt(place, `the module is asked for as "${wanted}" but calls itself "${declaredName}"`);
    }
    const entry = { name, declaration, unknownFields, path, source: source ?? `${name}.piqi` };
    for (const alias of [name, wanted ?? name]) this.#byFile.set(keyOf(alias), entry);
    if (!this.#byName.has(moduleKey(name))) this.#byName.set(moduleKey(name), entry);
    return entry;
  }
}

function readFile(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new SourceError(`cannot read: ${/^E[A-Z]+: ([^,]+)/.exec(reasonOf(error))?.[1] ?? reasonOf(error)}`, {
      file: path,
    });
  }
}
