import { Representation, SourceError, withImports, type Module } from "#ir";
import { valueOptionsOf, type LoadOptions } from "./options.js";
import { schemasOf, type Schemas } from "./schemas.js";

/**
 * The modules and services of .proto and .piqi files, and of their imports. Files may be given by folders and globs.
 * A fault in one is a `SourceError`.
 */
export async function load(files: string | readonly string[], options: LoadOptions = {}): Promise<Schemas> {
  const { includes, onWarning, ...others } = options;
  const values = valueOptionsOf(others);
  // A program that only loads descriptor sets does not wait for the front ends.
  const { findSchemas, loadSchemas } = await import("#schemas");
  const found = await findSchemas([files].flat(), { includes });
  const derived = found.files.find((file) => !/\.(proto|piqi)$/i.test(file));
  if (derived !== undefined) throw new SourceError("only .proto and .piqi files can be loaded", { file: derived });
  const requested = await loadSchemas(found.files, { includes: found.includes, onWarning, typescript: true });
  const isShipped = (module: Module): boolean => module.shippedIn !== undefined && !requested.includes(module);
  return schemasOf(withImports(requested), new Representation(values, isShipped));
}
