import { modulesOfSet } from "#descriptor";
import { Representation } from "#ir";
import { valueOptionsOf, type SetOptions } from "./options.js";
import { schemasOf, type Schemas } from "./schemas.js";

/**
 * The modules and services of a binary `FileDescriptorSet`, which must hold its imports. It may come from anyone: one that
 * is malformed, cyclic or incomplete is a `SourceError`.
 */
export function loadDescriptorSet(bytes: Uint8Array, options: SetOptions = {}): Schemas {
  const representation = new Representation(valueOptionsOf(options), ({ shippedIn }) => shippedIn !== undefined);
  return schemasOf([...modulesOfSet(bytes).values()], representation);
}
