import { generateFiles, type GeneratedFile } from "../../../plugin/generate.js";
import { DEFAULT_OPTIONS, type Options } from "../../../plugin/options.js";
import { loadSchemas, type LoadOptions } from "./schemas.js";

export interface GenerateOptions extends Partial<Options>, Omit<LoadOptions, "typescript"> {
  /** The folder that the files are meant for. Nothing is written there. Default: the current folder. */
  readonly out?: string | undefined;
}

/** Generates code for .proto, .piqi and annotated .ts files. A fault in one is thrown as a `SourceError`. */
export async function generate(files: readonly string[], options: GenerateOptions = {}): Promise<GeneratedFile[]> {
  const modules = await loadSchemas(files, { ...options, typescript: true });
  return generateFiles(modules, { ...DEFAULT_OPTIONS, ...options }, options.out);
}
