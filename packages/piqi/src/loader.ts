import { SourceError, codecOf, type Definition, type Module } from "#ir";
import { pb } from "#runtime/binary";
import { MAX_DEPTH, suggestion, type Schema } from "#runtime/core";
import { printNodes, type List, type Node } from "#runtime/formats/piq";
import { portableSchema } from "#runtime/known";
import type { Registry } from "#runtime/modules";
import { BUILTINS, builtinDefinition, isBuiltin } from "./builtins.js";
import { compile, type Compiler, type Unit } from "./compile.js";
import { Copies } from "./copies.js";
import type { Form } from "./defaults.js";
import { listedUnits, neededFiles } from "./dependencies.js";
import {
  embeddedPiq,
  embeddedPortable,
  expanded,
  withImports,
  type EmbedOptions,
  type ExpandOptions,
} from "./embed.js";
import { Library, type Entry, type LibraryOptions } from "./library.js";
import { light } from "./light.js";
import { beside, localName } from "./names.js";
import { fromPortable } from "./portable.js";
import { moduleNode } from "./print.js";
import { readModule, type UnknownField } from "./read.js";
import { errorAt, type Place, type Source } from "./source.js";
import { fromSpecified, toSpecified, type Specified, type SpecifiedOptions } from "./specified.js";

export interface LoaderOptions extends LibraryOptions {
  /** Each module `NAME` includes `NAME.<extension>.piqi`, where that exists. */
  readonly extensions?: readonly string[] | undefined;
  /** Refuse unknown and repeated properties. Default: warn of them. */
  readonly strict?: boolean | undefined;
  /** Whether modules can name `int`, `string` and the other built-in types. Default: `true`. */
  readonly builtinTypes?: boolean | undefined;
  readonly onWarning?: ((warning: SourceError) => void) | undefined;
}

/** Loads .piqi modules, each once. Every fault is a `SourceError`. */
export class PiqiLoader {
  /** Run-time schemas by `module/type`. A module is loaded when one of its types is first asked for. */
  readonly registry: Registry = {
    findType: (name) => {
      const type = this.#lookUp(name);
      return type && codecOf(type).schema;
    },
    findExtension: () => undefined,
    extensionsOf: () => [],
  };

  readonly #compiler: Compiler;
  readonly #library: Library;
  readonly #units = new Map<Entry, Unit>();
  readonly #unitsByModule = new Map<Module, Unit>();
  /** The modules that are being compiled, each for an import of the one before. */
  readonly #trail: Entry[] = [];
  readonly #namedByPath: boolean;

  constructor(options: LoaderOptions = {}) {
    // A file that many modules include is compiled with each, and would warn with each.
    const said = new Set<string>();
    function warn(place: Place, reason: string): void {
      const warning = errorAt(place, reason);
      if (!said.has(warning.message)) options.onWarning?.(warning);
      said.add(warning.message);
    }
    const reporter = { strict: options.strict === true, warn };
    this.#namedByPath = options.typescript === true;
    this.#library = new Library(options, reporter);
    this.#compiler = {
      library: this.#library,
      reporter,
      registry: this.registry,
      extensions: [...(options.extensions ?? []), ...(options.typescript ? ["ts"] : [])],
      builtinTypes: options.builtinTypes !== false,
      embeddedCopies: new Copies(),
      load: (entry, place) => this.#load(entry, place),
      specification: (module) => this.toPortable(module, "every").map(({ value }) => pb.gen(portableSchema(), value)),
    };
  }

  /** Every file that was read so far. */
  get files(): readonly string[] {
    return this.#library.files;
  }

  loadFile(path: string): Module {
    return this.#load(this.#library.open(path)).module;
  }

  /** `loadFile` for a file that is read already. */
  loadText(content: string | Uint8Array, path: string): Module {
    return this.#load(this.#library.open(path, content)).module;
  }

  loadModule(name: string): Module {
    return this.#named(name).module;
  }

  /** A type by `module/type`, or a built-in one. The error for an unknown one has no place. */
  findType(name: string): Definition {
    const type = this.#lookUp(name);
    if (type !== undefined) return type;
    const path = beside(name, "");
    const known = path === "" ? BUILTINS.keys() : this.#named(path.slice(0, -1)).types.keys();
    const hint = suggestion(
      name,
      [...known].map((local) => path + local),
    );
    throw new SourceError(
      `unknown type "${name.slice(0, 200)}"${hint || (path === "" ? " (name it as MODULE/TYPE)" : "")}`,
    );
  }

  /** `undefined` for a built-in type. */
  moduleOf(type: Definition): Module | undefined {
    return isBuiltin(type) ? undefined : type.module;
  }

  /** Takes the list after `:piqi` and gives the module's name. It is compiled on first use, so modules may come in any order. */
  addPiq(node: Node, { file, locate, carried }: Source): string {
    const unknownFields: UnknownField[] = [];
    return this.#library.embed(
      readModule(node, { file, locate, carried }, this.#compiler.reporter, unknownFields),
      unknownFields,
    ).name;
  }

  /** `addPiq` for a value of `portableSchema()`. */
  addPortable(value: unknown, file: string): string {
    return this.#library.embed(fromPortable(value, file), []).name;
  }

  /** `addPiq` for a value of the type `piqi` of a self-specification. */
  addSpecified(type: Schema, value: unknown, file: string): string {
    const { node, carried } = fromSpecified(type, value, file);
    return this.addPiq(node, { file, carried });
  }

  /** The modules that a module imports, directly or not, and then itself. */
  dependencies(module: Module): Module[] {
    return withImports(this.#unitOf(module)).map((unit) => unit.module);
  }

  /** What to write after `:piqi` for all that a module needs, and last for itself. */
  toPiq(module: Module, options: EmbedOptions = {}): { name: string; node: List }[] {
    return embeddedPiq(this.#unitOf(module), options);
  }

  /** Values of `portableSchema()` for the `dependencies`. A text format needs this loader's `registry` to write them. */
  toPortable(module: Module, form: Form, options: EmbedOptions = {}): { name: string; value: unknown }[] {
    return embeddedPortable(this.#unitOf(module), form, this.#namedByPath, options);
  }

  /** The module for a code generator: a value of the type `piqi` of its self-specification, with all codes assigned. */
  toSpecified(module: Module, options: SpecifiedOptions): Specified {
    const { reporter, registry } = this.#compiler;
    return toSpecified(this.#unitOf(module), options, { ...reporter, strict: options.strict === true }, registry);
  }

  /** What a code generator gets with a module: its `dependencies`, each after the modules that it includes. */
  compilationList(module: Module): Module[] {
    return listedUnits(this.#unitOf(module), (entry) => this.#load(entry)).map((unit) => unit.module);
  }

  /** The module's own file, if it has one, and the files of all that it includes and imports. */
  filesOf(module: Module): { own: string | undefined; needed: string[] } {
    const unit = this.#unitOf(module);
    return { own: unit.entry.spelledPath, needed: neededFiles(unit) };
  }

  /** Whether the module is, or includes, a schema of Piqi itself: a module whose name ends in `piqi`. */
  isSelfSpec(module: Module): boolean {
    return this.#unitOf(module).isSelfSpec;
  }

  /** The module as one .piqi file that includes no other. */
  expand(module: Module, options: ExpandOptions = {}): string {
    const unit = this.#unitOf(module);
    return printNodes(moduleNode(expanded(unit, options), unit.defaults).items);
  }

  /** The module in Piqi-light notation. */
  light(module: Module): string {
    const { entry, defaults } = this.#unitOf(module);
    return light(entry.declaration, defaults);
  }

  #unitOf(module: Module): Unit {
    const unit = this.#unitsByModule.get(module);
    if (unit === undefined) throw new SourceError(`${module.source} is not a Piqi module of this loader`);
    return unit;
  }

  #named(name: string): Unit {
    const entry = this.#library.find(name);
    if (entry === undefined) throw new SourceError(this.#library.notFound(name));
    return this.#load(entry);
  }

  #lookUp(name: string): Definition | undefined {
    if (!name.includes("/")) return builtinDefinition(name);
    const entry = this.#library.find(beside(name, "").slice(0, -1));
    // A default may name a type of the module that it stands in, which is not there yet.
    return entry && !this.#trail.includes(entry) ? this.#load(entry).types.get(localName(name)) : undefined;
  }

  #load(entry: Entry, importedAt: Place = entry.declaration.$place): Unit {
    let unit = this.#units.get(entry);
    if (unit !== undefined) return unit;
    const trail = this.#trail;
    if (trail.includes(entry)) {
      const loop = [...trail.slice(trail.indexOf(entry)), entry].map(({ name }) => name);
      throw errorAt(importedAt, `imports form a loop: ${loop.join(" -> ")}`);
    }
    if (trail.length >= MAX_DEPTH) throw errorAt(importedAt, `imports are nested deeper than ${MAX_DEPTH} levels`);
    trail.push(entry);
    try {
      unit = compile(entry, this.#compiler);
    } finally {
      trail.pop();
    }
    this.#units.set(entry, unit);
    this.#unitsByModule.set(unit.module, unit);
    return unit;
  }
}
