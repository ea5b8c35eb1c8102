import { findNamed, reachable, type Definition, type Module, type Named, type Representation } from "#ir";
import type { Codec, Method, Service } from "#runtime/core";
import { createRegistry, type Extension, type Registry } from "#runtime/modules";
import { LoadedCodecs } from "./codecs.js";
import { heldDefault } from "./defaults.js";

/* eslint-disable @typescript-eslint/no-explicit-any -- the compiler has not seen these schemas */

/** A module with the members of a generated one, whichever those are. */
export interface LoadedModule extends Codec<any> {
  readonly [member: string]: any;
}

export type LoadedService = Service<Readonly<Record<string, Method<any, LoadedModule, LoadedModule>>>>;

/**
 * What was loaded. Each function takes a full name, gives the same module each time, and throws a `SourceError` for a
 * name that is not there. Its type argument may be the `typeof` a generated module.
 */
export interface Schemas {
  readonly type: <T extends { readonly typeName: string } = LoadedModule>(name: string) => T;
  readonly service: <S extends Service = LoadedService>(name: string) => S;
  readonly extension: <E extends { readonly typeName: string } = Extension<any, any>>(name: string) => E;
  /** All the types and extensions, for the formats' option `registry`. */
  readonly registry: Registry;
  readonly typeNames: readonly string[];
  readonly serviceNames: readonly string[];
}

function byName<T extends Named>(declarations: Iterable<T>): Map<string, T> {
  const found = new Map<string, T>();
  for (const named of declarations) if (!found.has(named.typeName)) found.set(named.typeName, named);
  return found;
}

/** A module is made when it is first asked for. `modules` has all that they import. */
export function schemasOf(modules: readonly Module[], representation: Representation): Schemas {
  const codecs = new LoadedCodecs(representation);
  const types = byName(modules.flatMap((module) => module.types));
  const services = byName(modules.flatMap((module) => module.services));
  const extensions = byName(modules.flatMap((module) => module.extensions));

  // A default that the options cannot hold is a fault of the schema, and must not wait for the first data.
  for (const type of types.values()) {
    for (const field of type.kind === "enum" ? [] : type.fields)
      heldDefault(field, field.default, type.module, representation);
  }

  let inData: Map<string, Definition> | undefined;
  /** Data may also name a type as Piqi does, or one that is built in. */
  function findInData(name: string): Definition | undefined {
    inData ??= new Map(
      [...reachable(types.values())].reverse().map((type) => [type.piqi?.name ?? type.typeName, type]),
    );
    return inData.get(name);
  }
  let extending: Registry | undefined;
  const extensionRegistry = (): Registry =>
    (extending ??= createRegistry(Array.from(extensions.values(), (declared) => codecs.extensionOf(declared))));

  return {
    type: (name) => codecs.codecOf(findNamed("type", types, name)) as never,
    service: (name) => codecs.serviceOf(findNamed("service", services, name)) as never,
    extension: (name) => codecs.extensionOf(findNamed("extension", extensions, name)) as never,
    registry: {
      findType(name) {
        const type = types.get(name) ?? findInData(name);
        return type && codecs.codecOf(type).schema;
      },
      findExtension: (typeName) => extensionRegistry().findExtension(typeName),
      extensionsOf: (typeName) => extensionRegistry().extensionsOf(typeName),
    },
    typeNames: [...types.keys()],
    serviceNames: [...services.keys()],
  };
}
