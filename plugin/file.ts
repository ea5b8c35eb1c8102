import { posix } from "node:path";
import { claim, holdsUserTypes } from "#ir";
import type { Definition, EnumType, Imported, Member, Module, Named, Representation } from "#ir";
import type { Scalar } from "#runtime/core";
import { bracketed, declarationsTemplate, docComment, lower, paragraphs, quote, type Scope } from "#templates";
import {
  codeStem,
  fromRoot,
  importPath,
  isRelative,
  isRewritten,
  outputStem,
  runtimePath,
  wellKnownPath,
} from "./import-path.js";
import { header } from "./header.js";
import { descriptorName, exportsOf } from "./names.js";
import type { Options } from "./options.js";
import { LOCALS, READER_LOCALS, RESERVED } from "./reserved.js";

/** What the files of one run share. */
export interface Run {
  readonly options: Options;
  /** The option's value, but never `ts` in what is to be transpiled. */
  readonly importExtension: Options["importExtension"];
  readonly representation: Representation;
  /** The modules that get a file. */
  readonly generated: ReadonlySet<Module>;
}

class FileScope implements Scope {
  readonly module: Module;
  readonly specialise: boolean;
  readonly objectMaps: boolean;
  readonly nativeValues: boolean;
  readonly #run: Run;
  /** The names that the file declares or imports. */
  readonly #bound: Set<string>;
  /** The names that an import may not take. */
  readonly #taken: Set<string>;
  /** By path and then by exported name. */
  readonly #imports = new Map<string, Map<string, { local: string; typeOnly: boolean }>>();
  readonly #hidden = new Set<string>();
  #usesRuntime = false;

  constructor(module: Module, run: Run) {
    this.module = module;
    this.specialise = run.options.optimize === "speed";
    this.objectMaps = run.representation.objectMaps(module);
    this.nativeValues = run.representation.nativeValues(module);
    this.#run = run;
    const exported = [...exportsOf(module).values()];
    this.#bound = new Set(exported);
    this.#taken = new Set([
      ...RESERVED,
      ...LOCALS,
      ...READER_LOCALS,
      descriptorName(module),
      ...exported,
      ...exported.map((name) => `${name}$Init`),
    ]);
  }

  runtime(name: string): string {
    this.#usesRuntime = true;
    return `$.${name}`;
  }

  name(declaration: Named): string {
    return this.#exported(declaration, "", "value");
  }

  moduleName(declaration: Named): string {
    const name = this.name(declaration);
    if (!READER_LOCALS.includes(name)) return name;
    this.#hidden.add(name);
    return `${name}$module()`;
  }

  /** The functions through which readers reach the modules that their own variables hide. */
  detours(): string[] {
    return Array.from(this.#hidden, (name) => `function ${name}$module(): typeof ${name} {\n  return ${name};\n}`);
  }

  initName(definition: Definition): string {
    return this.#exported(definition, "$Init", "type");
  }

  property(member: Member, owner: Named): string {
    return this.#run.representation.property(member, owner);
  }

  localName(type: EnumType, name: string): string {
    return this.#run.representation.localName(type, name);
  }

  descriptorOf(module: Module): string | undefined {
    const { options, generated } = this.#run;
    if (!options.descriptors || module.descriptor === undefined) return undefined;
    if (module === this.module) return descriptorName(module);
    // A package that stands in for a file may have been generated without descriptors.
    const path = `./${codeStem(module)}.js`;
    return generated.has(module) && !isRewritten(path, options)
      ? this.#import(path, descriptorName(module), "value")
      : undefined;
  }

  global(name: string): string {
    if (this.#bound.has(name)) return `globalThis.${name}`;
    this.#taken.add(name);
    return name;
  }

  imported({ name, from }: Imported, owner: Module, use: "type" | "value"): string {
    if (from === undefined) return this.global(name);
    return this.#import(isRelative(from) ? fromRoot(posix.dirname(owner.name), from) : from, name, use);
  }

  scalar(scalar: Scalar): Scalar {
    return this.#run.representation.scalar(scalar, this.module);
  }

  #exported(declaration: Named, suffix: string, use: "type" | "value"): string {
    const { module } = declaration;
    const { options, representation } = this.#run;
    const name = exportsOf(module).get(declaration)! + suffix;
    if (module === this.module) return name;
    if (module.shippedIn === "v2") return this.runtime(name);
    return this.#import(
      representation.isShipped(module) ? wellKnownPath(module, options) : `./${codeStem(module)}.js`,
      name,
      use,
    );
  }

  #import(path: string, name: string, use: "type" | "value"): string {
    if (!this.#imports.has(path)) this.#imports.set(path, new Map());
    const names = this.#imports.get(path)!;
    if (!names.has(name)) names.set(name, { local: claim(name, this.#taken), typeOnly: true });
    const entry = names.get(name)!;
    this.#bound.add(entry.local);
    entry.typeOnly &&= use === "type";
    return entry.local;
  }

  importStatements(): string[] {
    const { importExtension } = this.#run;
    const options = { ...this.#run.options, importExtension };
    const from = (path: string): string => ` from ${quote(importPath(path, codeStem(this.module), options))};`;
    const byKey = <T>([a]: [string, T], [b]: [string, T]): number => (a < b ? -1 : 1);
    const statements = [...this.#imports].sort(byKey).map(([path, names]) => {
      const allTypes = [...names.values()].every(({ typeOnly }) => typeOnly);
      const items = [...names].sort(byKey).map(([name, { local, typeOnly }]) => {
        return (typeOnly && !allTypes ? "type " : "") + (local === name ? name : `${name} as ${local}`);
      });
      return bracketed(allTypes ? "import type {" : "import {", items, "}", 80) + from(path);
    });
    return this.#usesRuntime ? [`import * as $${from(runtimePath("v2", options))}`, ...statements] : statements;
  }
}

/** The TypeScript of one module. */
export function fileTemplate(source: Module, run: Run): string {
  const module = holdsUserTypes(source) ? lower(source) : source;
  const scope = new FileScope(module, run);
  const declarations = declarationsTemplate(module, scope) || "export {};";
  const imports = scope.importStatements();
  const parts = [header(module, run.options), docComment({ doc: module.doc }), imports, declarations];
  return `${paragraphs(...parts, ...scope.detours())}\n`;
}

/** The file of a module's own name, where its code lies in another. */
export function forwarderTemplate(module: Module, { options, importExtension }: Run): string {
  const spelling = { ...options, importExtension, rewriteImports: [] };
  const path = importPath(`./${codeStem(module)}.js`, outputStem(module), spelling);
  return `${paragraphs(header(module, options), `export * from ${quote(path)};`)}\n`;
}
