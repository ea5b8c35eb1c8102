import { dirname, relative, resolve, sep } from "node:path";

const root = resolve(import.meta.dirname, "..");

/** What each folder may import besides itself. A folder that is not listed may import everything. */
const ALLOWED = {
  runtime: [],
  "packages/ir": ["runtime"],
  "packages/proto": ["packages/ir", "runtime"],
  "packages/piqi": ["packages/ir", "runtime"],
  "packages/derive": ["packages/ir", "runtime"],
  "packages/convert": ["packages/piqi", "packages/ir", "runtime"],
  "packages/call": ["packages/convert", "packages/piqi", "packages/ir", "runtime"],
  "packages/export": ["packages/ir"],
  templates: ["packages/ir"],
  plugin: ["packages/proto", "packages/ir", "templates"],
};

function layerOf(path) {
  const [first, second] = relative(root, path).split(sep);
  return first === "packages" ? `${first}/${second}` : first;
}

/** The ESLint rule that holds the import table of docs/architecture.md. */
export const layers = {
  create(context) {
    const from = layerOf(context.filename);
    const allowed = ALLOWED[from];
    if (allowed === undefined) return {};
    function check({ source }) {
      const path = source?.value;
      if (typeof path !== "string") return;
      if (from === "runtime" && path.startsWith("node:")) {
        context.report({ node: source, message: "the runtime must work without Node's modules" });
      }
      if (!path.startsWith(".") && !/^piqits(\/|$)/.test(path)) return;
      const to = path.startsWith(".") ? layerOf(resolve(dirname(context.filename), path)) : path;
      if (to !== from && !allowed.includes(to)) {
        context.report({ node: source, message: `${from} may not import ${to}` });
      }
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
