import { delimiter, join, relative, resolve } from "node:path";
import type { GeneratedFile } from "#plugin";
import type { Found } from "./find.js";
import { outputsAmong } from "./outputs.js";
import { isFolder, statOf, tailsOf } from "./paths.js";
import { walk } from "./walk.js";

export interface LeftoverOptions {
  readonly out: string;
  /** The project's folder. */
  readonly base: string;
}

/**
 * The files in `out` that piqits generated there from a schema that is gone. A header names its schema only from an
 * import root, and another run may have had other roots. So a schema counts as gone only if the whole project has no
 * file that could be it, other than this run's inputs, whose output has just been given another path.
 */
export async function leftovers(
  found: Found,
  generated: readonly GeneratedFile[],
  { out, base }: LeftoverOptions,
): Promise<string[]> {
  if (!isFolder(out)) return [];
  const current = new Set(generated.map(({ path }) => join(out, path)));
  const roots = [
    ...(found.includes.length > 0 ? found.includes : ["."]),
    ...(process.env.PIQI_PATH?.split(delimiter).filter(Boolean) ?? []),
  ];
  const unclaimed = outputsAmong(walk(out).filter((file) => !current.has(file)))
    .filter((output) => relative(output.out, out) === "")
    .filter(({ source }) => roots.every((root) => statOf(join(root, source)) === undefined));
  if (unclaimed.length === 0) return [];

  const { WELL_KNOWN_FILES } = await import("#proto");
  const inputs = new Set(found.files.map((file) => resolve(file)));
  const others = [...new Set([base, ...roots].map((folder) => resolve(folder)))]
    .flatMap((folder) => walk(folder, { followLinks: true, skipUnreadable: true }))
    .filter((file) => !inputs.has(file));
  const possibleSources = new Set([...WELL_KNOWN_FILES, ...others.flatMap(tailsOf)]);
  return unclaimed.filter(({ source }) => !possibleSources.has(source)).map(({ file }) => file);
}
