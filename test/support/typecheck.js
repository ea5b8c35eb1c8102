import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import ts from "typescript";

const root = resolve(import.meta.dirname, "../..");

/** What generated code promises to pass. */
export const STRICT = {
  strict: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
};

export const RESOLUTIONS = {
  nodenext: { module: "nodenext" },
  bundler: { module: "esnext", moduleResolution: "bundler" },
};

const PATHS = {
  piqits: [join(root, "index.ts")],
  "piqits/proto": [join(root, "packages/proto-syntax/src/index.ts")],
  "piqits/load": [join(root, "packages/load/src/index.ts")],
  "piqits/validate": [join(root, "packages/validate/src/index.ts")],
  "piqits/runtime": [join(root, "runtime/src/index.ts")],
  "piqits/runtime/wkt": [join(root, "runtime/src/wkt/index.ts")],
  "piqits/runtime/*": [join(root, "runtime/src/*.ts")],
};

/** The configuration for files and folders, in which `piqits` is the source. `options` are spelled as in tsconfig.json. */
export function configOf(paths, options = RESOLUTIONS.nodenext) {
  const compilerOptions = {
    ...STRICT,
    target: "es2022",
    lib: ["es2024"],
    types: ["node"],
    typeRoots: [join(root, "node_modules/@types")],
    skipLibCheck: true,
    noEmit: true,
    paths: PATHS,
    ...options,
  };
  const include = paths.map((path) => resolve(root, path));
  return ts.parseJsonConfigFileContent({ compilerOptions, include }, ts.sys, root);
}

/** What an editor knows about one file. */
export function editorOf(file, options) {
  const settings = configOf([file], options).options;
  return ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => settings,
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(readFileSync(name, "utf8")),
    getCurrentDirectory: () => root,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
}

export function programOf(paths, options) {
  const config = configOf(paths, options);
  return ts.createProgram({
    rootNames: config.fileNames,
    options: config.options,
    // As tsc does: parsing every doc comment is slow, and finds no error.
    host: { ...ts.createCompilerHost(config.options), jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors },
    configFileParsingDiagnostics: config.errors,
  });
}

/**
 * TypeScript's complaints about these files and folders, or "". What they import from elsewhere is only consulted:
 * checking the runtime again would take most of the time.
 */
export function typecheck(paths, options) {
  const program = programOf(paths, options);
  const files = program.getRootFileNames().map((name) => program.getSourceFile(name));
  const diagnostics = [
    ...program.getConfigFileParsingDiagnostics(),
    ...program.getOptionsDiagnostics(),
    ...files.flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]),
  ];
  return ts.formatDiagnostics(diagnostics, {
    getCurrentDirectory: () => root,
    getCanonicalFileName: (name) => name,
    getNewLine: () => "\n",
  });
}
