import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { missingGlobals, missingSyntax } from "./scripts/lint/engines.js";
import { layers } from "./scripts/lint/layers.js";
import { noCycle } from "./scripts/lint/no-cycle.js";

const source = ["index.ts", "runtime/src/**", "packages/*/src/**", "templates/**", "plugin/**"];

const exportAll = {
  selector: "ExportAllDeclaration",
  message: "List the exports, so that no helper is promised by accident.",
};

export default defineConfig(
  globalIgnores(["**/dist/", "**/gen/", "test/surface/frozen*/"]),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
      eqeqeq: "error",
      // With noUncheckedIndexedAccess, `!` is how a loop says that it checked its own bounds.
      "@typescript-eslint/no-non-null-assertion": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: source,
    plugins: { piqits: { rules: { layers, "no-cycle": noCycle } } },
    rules: {
      "piqits/layers": "error",
      "piqits/no-cycle": "error",
      "no-restricted-syntax": ["error", exportAll],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  { files: ["**/*_piqi.ts"], linterOptions: { reportUnusedDisableDirectives: "off" } },
  {
    files: ["packages/cli/src/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { name: "#plugin", importNames: ["generateFiles"], message: "Generating is the job of #schemas." },
      ],
    },
  },
  {
    files: ["runtime/src/**"],
    ignores: ["runtime/src/rpc/grpc/**"],
    rules: {
      "no-restricted-globals": ["error", "Buffer", "process", "require", ...missingGlobals],
      "no-restricted-syntax": ["error", exportAll, ...missingSyntax],
    },
  },
);
