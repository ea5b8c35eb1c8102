import { ts } from "ts-morph";
import type { Options } from "./options.js";

const target = ts.ScriptTarget.ES2022;

/** Generated code states the type of each export, so one file at a time is enough, with no type check. */
export function toJavaScript(source: string, { jsImportStyle }: Options): string {
  const module = jsImportStyle === "module" ? ts.ModuleKind.ES2022 : ts.ModuleKind.CommonJS;
  return ts.transpileModule(source, { compilerOptions: { target, module, newLine: ts.NewLineKind.LineFeed } })
    .outputText;
}

export function toDeclarations(source: string): string {
  return ts.transpileDeclaration(source, { compilerOptions: { target, newLine: ts.NewLineKind.LineFeed } }).outputText;
}
