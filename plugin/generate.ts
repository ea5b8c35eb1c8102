import { join, posix } from "node:path";
import { SourceError, type Module } from "#ir";
import { fileTemplate, type Run } from "./file.js";
import { outputStem } from "./import-path.js";
import { Names } from "./names.js";
import type { Options } from "./options.js";

export interface GeneratedFile {
  /** From the output folder, with forward slashes. */
  readonly path: string;
  readonly content: string;
}

/** The modules to generate, by the stem of their files. */
function plan(requested: readonly Module[], { includeImports }: Options): Map<string, Module> {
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
    const rival = byStem.get(stem);
    if (rival !== undefined && rival.source !== module.source) {
      throw new SourceError(`${rival.source} is also generated as ${stem}; rename one of the two`, place);
    }
    byStem.set(stem, module);
  }
  return byStem;
}

/** The files for these modules. `folder` is where they will lie, which only `format=prettier` asks. */
export async function generateFiles(
  requested: readonly Module[],
  options: Options,
  folder = ".",
): Promise<GeneratedFile[]> {
  const modules = plan(requested, options);
  const isShipped = (module: Module): boolean => module.shippedIn !== undefined && !requested.includes(module);
  const names = new Names((module) => (isShipped(module) ? "camel" : options.fieldNames));
  const run: Run = { options, names, isShipped };
  // Loading the compiler takes longer than generating most schemas.
  const compiler = options.target.some((target) => target !== "ts") ? await import("./transpile.js") : undefined;

  const files: GeneratedFile[] = [];
  for (const [stem, module] of modules) {
    if (options.target.includes("ts")) files.push({ path: `${stem}.ts`, content: fileTemplate(module, run) });
    if (compiler === undefined) continue;
    const importExtension = options.importExtension === "ts" ? "js" : options.importExtension;
    const source = fileTemplate(module, { ...run, options: { ...options, importExtension } });
    if (options.target.includes("js"))
      files.push({ path: `${stem}.js`, content: compiler.toJavaScript(source, options) });
    if (options.target.includes("dts")) files.push({ path: `${stem}.d.ts`, content: compiler.toDeclarations(source) });
  }
  return options.format === "prettier" ? Promise.all(files.map((file) => prettify(file, folder))) : files;
}

async function prettify({ path, content }: GeneratedFile, folder: string): Promise<GeneratedFile> {
  const prettier = await import("prettier");
  const filepath = join(folder, path);
  const config = await prettier.resolveConfig(filepath, { editorconfig: true });
  return { path, content: await prettier.format(content, { ...config, filepath }) };
}
