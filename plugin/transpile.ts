import { ts } from "ts-morph";
import type { Options } from "./options.js";

const compilerOptions = { target: ts.ScriptTarget.ES2022, newLine: ts.NewLineKind.LineFeed };

/** Generated code states the type of each export, so one file at a time is enough, with no type check. */
export function toJavaScript(source: string, { jsImportStyle }: Options): string {
  if (jsImportStyle === "module") return transpile(source, ts.ModuleKind.ES2022);
  // For `import *`, TypeScript would repeat a helper in each file, which puts a getter before each wire primitive.
  return transpile(
    source.replace(/^import \* as \$ from (".*");$/m, "import $$ = require($1);"),
    ts.ModuleKind.CommonJS,
  );
}

function transpile(source: string, module: ts.ModuleKind): string {
  return withHeader(source, ts.transpileModule(source, { compilerOptions: { ...compilerOptions, module } }).outputText);
}

export function toDeclarations(source: string): string {
  return withHeader(source, ts.transpileDeclaration(source, { compilerOptions }).outputText);
}

/** Puts the line that says "Do not edit" first again: TypeScript drops or moves it. */
function withHeader(source: string, output: string): string {
  const header = source.slice(0, source.indexOf("\n") + 1);
  return header + output.replace(header, "");
}
