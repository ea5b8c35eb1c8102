import { codecOf, extensionOf, unknownName, type Module } from "#ir";
import type { PiqiLoader } from "#piqi";
import type { Schema } from "#runtime/core";
import { portableSchema } from "#runtime/known";
import { createRegistry, type Registry } from "#runtime/modules";
import { conversionSchemaOf } from "./conversion-schema.js";

/** The type of Piqi modules themselves. */
export const PIQI = "piqi";

/** The types that data may name: those of the .proto files given, and then whatever the Piqi loader finds. */
export class Types {
  readonly loader: PiqiLoader;
  readonly registry: Registry;
  readonly hasProto: boolean;
  readonly #proto: Registry;
  readonly #protoNames: readonly string[];
  readonly #found = new Map<string, Schema>();
  readonly #modules = new WeakMap<Schema, Module | undefined>();

  constructor(loader: PiqiLoader, protoModules: readonly Module[] = []) {
    const modules = new Set(protoModules);
    for (const { imports } of modules) for (const imported of imports) modules.add(imported);
    const types = [...modules].flatMap((module) => module.types);
    const extensions = [...modules].flatMap((module) => module.extensions);
    this.loader = loader;
    this.hasProto = modules.size > 0;
    this.#proto = createRegistry(...types.map(codecOf), ...extensions.map(extensionOf));
    this.#protoNames = types.map(({ typeName }) => typeName);
    this.registry = { ...this.#proto, findType: (name) => this.find(name) };
  }

  find(name: string): Schema | undefined {
    let schema = this.#found.get(name);
    if (schema !== undefined) return schema;
    schema = name === PIQI ? portableSchema() : this.#proto.findType(name);
    if (schema === undefined && this.loader.registry.findType(name) !== undefined) {
      const type = this.loader.findType(name);
      this.#modules.set((schema = conversionSchemaOf(type)), this.loader.moduleOf(type));
    }
    if (schema !== undefined) this.#found.set(name, schema);
    return schema;
  }

  /** `find`, with an error that has no place yet. */
  require(name: string): Schema {
    const schema = this.find(name);
    if (schema !== undefined) return schema;
    if (!this.hasProto || name.includes("/")) return conversionSchemaOf(this.loader.findType(name));
    throw unknownName("type", name, this.#protoNames);
  }

  /** The Piqi module that defines a type that `find` gave. */
  moduleOf(schema: Schema): Module | undefined {
    return this.#modules.get(schema);
  }

  /** A module in a stream takes the place of any earlier one of its name. */
  forget(): void {
    this.#found.clear();
  }
}
