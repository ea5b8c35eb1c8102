import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { fromRoot, onImports, root, targetOf } from "../imports.js";

/** @type {Map<string, string[]>} */
const imports = new Map();

/**
 * @param {string} file
 * @returns {string[]}
 */
function importsOf(file) {
  if (!imports.has(file)) {
    const text = existsSync(join(root, file)) ? readFileSync(join(root, file), "utf8") : "";
    const targets = ts.preProcessFile(text).importedFiles.flatMap(({ fileName }) => targetOf(file, fileName) ?? []);
    imports.set(file, targets);
  }
  return imports.get(file);
}

/**
 * The shortest chain of imports from one file to another.
 * @param {string} from
 * @param {string} to
 * @returns {string[] | undefined}
 */
function chainOf(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/**
 * Refuses import cycles. Unlike the rule of eslint-plugin-import, it counts imports of types.
 * @type {import("eslint").Rule.RuleModule}
 */
export const noCycle = {
  create(context) {
    const file = fromRoot(context.filename);
    return onImports((specifier, node) => {
      const target = targetOf(file, specifier);
      const chain = target && chainOf(target, file);
      if (chain) context.report({ node, message: `an import cycle: ${chain.join(" > ")}` });
    });
  },
};
