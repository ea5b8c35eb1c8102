import { join, posix } from "node:path";
import { Representation, SourceError, type Module } from "#ir";
import { fileTemplate, forwarderTemplate, type Run } from "./file.js";
import type { GeneratedFile, TypeScriptFile } from "./generated-file.js";
import { codeStem, outputStem } from "./import-path.js";
import type { Options } from "./options.js";
import { transpile } from "./transpile.js";

/** The modules to generate, by the stem of their files. */
function plan(requested: readonly Module[], { includeImports, keepEmptyFiles }: Options): Map<string, Module> {
  const modules = new Set(requested);
  if (includeImports) {
    for (const module of modules) for (const imported of module.imports) if (!imported.shippedIn) modules.add(imported);
  }
  const byStem = new Map<string, Module>();
  for (const module of modules) {
    const stem = outputStem(module);
    const place = { file: module.source };
    if (posix.isAbsolute(stem) || /^[a-z]:|\\|(^|\/)\.\.\//i.test(stem)) {
      throw new SourceError(`the module name "${module.name}" leads outside the output folder`, place);
    }
    if (!keepEmptyFiles && module.types.length + module.extensions.length + module.services.length === 0) continue;
    for (const taken of [stem, codeStem(module)]) {
      const rival = byStem.get(taken);
      if (rival !== undefined && rival.source !== module.source) {
        throw new SourceError(`${rival.source} is also generated as ${taken}; rename one of the two`, place);
      }
      byStem.set(taken, module);
    }
  }
  return byStem;
}

export function typeScriptFiles(requested: readonly Module[], options: Options): TypeScriptFile[] {
  const isShipped = (module: Module): boolean => module.shippedIn !== undefined && !requested.includes(module);
  const byStem = plan(requested, options);
  const run: Run = {
    options,
    importExtension: options.importExtension,
    representation: new Representation(options, isShipped),
    generated: new Set(byStem.values()),
  };
  return Array.from(byStem, ([stem, module]) => {
    const template = stem === codeStem(module) ? fileTemplate : forwarderTemplate;
    const content = template(module, run);
    const forJavaScript = (): string =>
      run.importExtension === "ts" ? template(module, { ...run, importExtension: "js" }) : content;
    return { path: `${stem}.ts`, content, forJavaScript };
  });
}

/** The files for these modules. `folder` is where they will lie, which only `format=prettier` asks. */
export async function generateFiles(
  requested: readonly Module[],
  options: Options,
  folder = ".",
): Promise<GeneratedFile[]> {
  const files = typeScriptFiles(requested, options).flatMap((file) => [
    ...(options.target.includes("ts") ? [{ path: file.path, content: file.content }] : []),
    ...transpile(file, options),
  ]);
  return Promise.all(files.map((file) => formatFile(file, options, folder)));
}

export async function formatFile(file: GeneratedFile, { format }: Options, folder = "."): Promise<GeneratedFile> {
  if (format === "none") return file;
  const prettier = await import("prettier");
  const filepath = join(folder, file.path);
  const config = await prettier.resolveConfig(filepath, { editorconfig: true });
  return { path: file.path, content: await prettier.format(file.content, { ...config, filepath }) };
}
