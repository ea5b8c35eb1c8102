import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { Project, getCompilerOptionsFromTsConfig, ts } from "ts-morph";
import { SourceError } from "#ir";
import { fail, positionAt } from "./place.js";

/** The same for every project, so that a type's wire form does not depend on a tsconfig.json. */
const FIXED: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  lib: ["lib.es2022.d.ts"],
  types: [],
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  jsx: ts.JsxEmit.Preserve,
  noEmit: true,
};

/** What is taken from a tsconfig.json: the options that say where an import leads. */
const RESOLUTION = ["paths", "pathsBasePath", "baseUrl", "rootDirs", "customConditions", "moduleSuffixes"];

export function configOf(path: string): string | undefined {
  return ts.findConfigFile(dirname(path).replaceAll("\\", "/"), existsSync);
}

function resolutionOptions(config: string): ts.CompilerOptions {
  try {
    const { options } = getCompilerOptionsFromTsConfig(config);
    return Object.fromEntries(Object.entries(options).filter(([name]) => RESOLUTION.includes(name)));
  } catch (error) {
    throw new SourceError(`cannot read: ${(error as Error).message}`, { file: config });
  }
}

/** Loads files that share a tsconfig.json, with all that they import. */
export function openProject(
  paths: readonly string[],
  config: string | undefined,
): { program: ts.Program; sources: ts.SourceFile[] } {
  const project = new Project({ compilerOptions: { ...(config && resolutionOptions(config)), ...FIXED } });
  const added = paths.map((path) => project.addSourceFileAtPath(path));
  const program = project.getProgram().compilerObject;
  return { program, sources: added.map((file) => program.getSourceFile(file.getFilePath())!) };
}

/** A file and all that it imports, directly or not, nearest first. */
export function withImports(source: ts.SourceFile, checker: ts.TypeChecker): ts.SourceFile[] {
  const found = new Set([source]);
  for (const { statements } of found) {
    for (const statement of statements) {
      const path =
        (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) && statement.moduleSpecifier;
      const imported = path && checker.getSymbolAtLocation(path)?.declarations?.find(ts.isSourceFile);
      if (imported) found.add(imported);
    }
  }
  return [...found];
}

/** The compiler reads on past a syntax error, and may drop a property there. */
export function checkSyntax(source: ts.SourceFile, program: ts.Program): void {
  const [first] = program.getSyntacticDiagnostics(source);
  if (first) fail(ts.flattenDiagnosticMessageText(first.messageText, " "), positionAt(source, first.start));
}
