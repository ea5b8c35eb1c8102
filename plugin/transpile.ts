import { createRequire } from "node:module";
import type { GeneratedFile, TypeScriptFile } from "./generated-file.js";
import type { Options } from "./options.js";

type Compiler = typeof import("ts-morph").ts;

/** The `.js` and the `.d.ts` of a file, as far as `target` asks for them. */
export function transpile(file: TypeScriptFile, { target, jsImportStyle }: Options): GeneratedFile[] {
  if (target.every((kind) => kind === "ts")) return [];
  // Loading the compiler takes longer than generating most schemas, and protoplugin cannot wait for an `import()`.
  const { ts } = createRequire(import.meta.url)("ts-morph") as { ts: Compiler };
  // Generated code states the type of each export, so one file at a time is enough, with no type check.
  const compilerOptions = { target: ts.ScriptTarget.ES2022, newLine: ts.NewLineKind.LineFeed };
  // TypeScript would drop the header, or move it.
  const [, header, source] = /^(.*?\n\n)(.*)$/s.exec(file.forJavaScript()) as unknown as [string, string, string];

  function javaScript(): string {
    const isCommonJs = jsImportStyle === "legacy_commonjs";
    const module = isCommonJs ? ts.ModuleKind.CommonJS : ts.ModuleKind.ES2022;
    // For `import *`, TypeScript would repeat a helper in each file, which puts a getter before each wire primitive.
    const input = isCommonJs ? source.replace(/^import \* as \$ from (".*");$/m, "import $$ = require($1);") : source;
    return ts.transpileModule(input, { compilerOptions: { ...compilerOptions, module } }).outputText;
  }

  const output = (ending: string, text: string): GeneratedFile => ({
    path: file.path.replace(/ts$/, ending),
    content: header + text,
  });
  return [
    ...(target.includes("js") ? [output("js", javaScript())] : []),
    ...(target.includes("dts")
      ? [output("d.ts", ts.transpileDeclaration(source, { compilerOptions }).outputText)]
      : []),
  ];
}
