import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SourceError } from "#ir";
import type { GeneratedFile, GivenOptions } from "#plugin";
import { CONFIG_FILE } from "#schemas";
import { packageFolderOf, readProject, toolIn, type Project } from "./project.js";
import { LITERAL_RESOLVERS } from "./tools.js";

/** An import that is still there once the types are gone. */
const RELATIVE_IMPORT = /^(?:import (?!type )|export \* )[^;]*?\bfrom ["'](\.\.?\/[^\n]*\.js)["']/m;

/** Jest's `moduleNameMapper` for the ending, or webpack's `extensionAlias`. */
function mapsExtensions({ folder, manifest, entries }: Project): boolean {
  const configs = entries.filter((name) => LITERAL_RESOLVERS.some(({ files }) => files?.test(name)));
  const texts = [JSON.stringify(manifest), ...configs.map((name) => readFileSync(join(folder, name), "utf8"))];
  return texts.some((text) => /extensionAlias|\)\\+\.js\$/.test(text));
}

/** What to tell a user who left `importExtension` alone, in a project whose tools cannot follow its default. */
export async function importWarning(
  generated: readonly GeneratedFile[],
  { importExtension, target = [] }: GivenOptions,
  out: string,
): Promise<string | undefined> {
  if (importExtension !== undefined || target.includes("js")) return undefined;
  const folder = packageFolderOf(out);
  if (folder === undefined) return undefined;
  try {
    const project = readProject(folder);
    const tool = toolIn(project, LITERAL_RESOLVERS);
    const importer =
      tool && generated.find(({ path, content }) => path.endsWith("_piqi.ts") && RELATIVE_IMPORT.test(content));
    if (!importer || mapsExtensions(project)) return undefined;

    const [{ tsconfigFor }, { chooseImportExtension }] = await Promise.all([
      import("./tsconfig.js"),
      import("./import-extension.js"),
    ]);
    const { value, reason } = chooseImportExtension(
      project,
      orNothing(() => tsconfigFor(folder, out)),
    );
    const problem = `${tool} will not find "${RELATIVE_IMPORT.exec(importer.content)![1]!}", which ${join(out, importer.path)} imports`;
    const wayOut = `--import-extension ${value}, or set "importExtension": "${value}" in ${CONFIG_FILE}`;
    return value === "js" ? `${problem}. ${reason}. Then pass ${wayOut}` : `${problem}; pass ${wayOut}`;
  } catch {
    // A project that cannot be read gets no advice, and its code all the same.
    return undefined;
  }
}

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}
