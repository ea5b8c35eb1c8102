import { checkOptions, generateFiles, type GeneratedFile, type GivenOptions } from "#plugin";
import { findSchemas } from "./find.js";
import { loadSchemas, type LoadOptions } from "./load.js";

export interface GenerateOptions extends GivenOptions, Omit<LoadOptions, "typescript"> {
  /** The folder that the files are meant for. Nothing is written there. Default: the current folder. */
  readonly out?: string | undefined;
}

/**
 * Generates code for .proto, .piqi and annotated .ts files, which may be given by folders and globs.
 * A fault in one is thrown as a `SourceError`.
 */
export async function generate(files: readonly string[], options: GenerateOptions = {}): Promise<GeneratedFile[]> {
  const { includes, out, onWarning, onFile, ...given } = options;
  const checked = checkOptions(given);
  const found = await findSchemas(files, { includes });
  const modules = await loadSchemas(found.files, {
    includes: found.includes,
    out,
    onWarning,
    onFile,
    typescript: true,
  });
  return generateFiles(modules, checked, out);
}
