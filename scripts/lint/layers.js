import { fromRoot, onImports, targetOf } from "../imports.js";

/** Each imports only from those before it. */
const RUNTIME_LAYERS = ["core", "values", "binary", "modules", "formats", "known", "rpc"];

const FRONT_ENDS = ["proto", "piqi", "derive"];

/** What each part may import besides the runtime's layers below `rpc`. The command is in no list. */
const ALLOWED = {
  ir: [],
  descriptor: ["ir"],
  proto: ["descriptor", "ir"],
  "proto-syntax": [],
  piqi: ["ir"],
  derive: ["ir"],
  export: ["ir"],
  breaking: ["ir"],
  convert: ["piqi", "ir"],
  call: ["convert", "piqi", "ir", "rpc"],
  "piqi-tools": ["convert", "piqi", "ir", "rpc"],
  templates: ["descriptor", "ir"],
  plugin: ["templates", "proto", "ir"],
  schemas: ["plugin", ...FRONT_ENDS, "ir"],
  load: ["schemas", "descriptor", "ir"],
  validate: ["rpc"],
  cli: [
    "breaking",
    "schemas",
    "plugin",
    "call",
    "piqi-tools",
    "convert",
    "export",
    "proto-syntax",
    "proto",
    "descriptor",
    "piqi",
    "ir",
  ],
  "index.ts": ["schemas", "plugin", "ir"],
};

/**
 * A package, or a layer of the runtime. The runtime's entry points count as one layer, after all the others.
 * @param {string} path
 * @returns {{ name: string, layer: number | undefined }}
 */
function partOf(path) {
  const [first, second, third] = path.split("/");
  if (first !== "runtime") return { name: first === "packages" ? second : first, layer: undefined };
  const layer = RUNTIME_LAYERS.indexOf(third);
  return layer < 0 ? { name: "an entry point", layer: RUNTIME_LAYERS.length } : { name: third, layer };
}

/**
 * @param {string} file
 * @param {string} specifier
 * @returns {string | undefined} What is wrong with the import.
 */
function faultOf(file, specifier) {
  const from = partOf(file);
  const inRuntime = from.layer !== undefined;
  if (inRuntime && specifier.startsWith("node:")) return "the runtime must work without Node's modules";
  if (/^piqits(\/|$)/.test(specifier)) return "the source does not import its own package by name";
  const target = targetOf(file, specifier);
  if (target === undefined) return undefined;
  const to = partOf(target);
  const refusal = `${from.name} may not import ${to.name}`;
  if (inRuntime) {
    if (specifier.startsWith("#")) return "the runtime is also packed alone, where there are no short names";
    // The well-known types are generated code, and import what all generated code does.
    if (file.endsWith("_piqi.ts") && target === "runtime/src/v2.ts") return undefined;
    return to.layer !== undefined && to.layer <= from.layer ? undefined : refusal;
  }
  if (to.name === from.name) return undefined;
  if (!specifier.startsWith("#")) return `import ${to.name} through its entry, by the short name in package.json`;
  const isShared = to.layer !== undefined && to.layer < RUNTIME_LAYERS.indexOf("rpc");
  return isShared || ALLOWED[from.name]?.includes(to.name) ? undefined : refusal;
}

/**
 * Holds the import table of docs/architecture.md.
 * @type {import("eslint").Rule.RuleModule}
 */
export const layers = {
  create: (context) =>
    onImports((specifier, node) => {
      const message = faultOf(fromRoot(context.filename), specifier);
      if (message !== undefined) context.report({ node, message });
    }),
};
