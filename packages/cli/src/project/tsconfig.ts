import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { createFilesMatcher, findTsconfig, parseTsconfig, type TsConfigJson, type TsConfigResult } from "get-tsconfig";
import { SourceError } from "#ir";
import { reasonOf } from "#runtime/core";
import { isFolder, slashed } from "#schemas";

export interface Tsconfig {
  /** From the current folder. */
  readonly file: string;
  /** With what it extends. */
  readonly options: TsConfigJson.CompilerOptions;
  /** Whether its `files` or `include` has a path. */
  readonly covers: (path: string) => boolean;
}

function read(path: string): TsConfigResult {
  try {
    return { path: slashed(path), config: parseTsconfig(path) };
  } catch (error) {
    const reason = `${reasonOf(error)} Install the project's dependencies first, or correct the file`;
    throw new SourceError(reason, { file: relative(".", path) });
  }
}

/** A configuration after those that it refers to, which are the more specific. */
function withReferences(path: string, seen: Set<string>): TsConfigResult[] {
  if (seen.has(path) || !existsSync(path)) return [];
  seen.add(path);
  const own = read(path);
  const referenced = (own.config.references ?? [])
    .map((reference) => resolve(dirname(path), reference.path))
    .flatMap((target) => withReferences(isFolder(target) ? join(target, "tsconfig.json") : target, seen));
  return [...referenced, own];
}

/** The configuration that will compile the files in `out`. A folder above the project counts only if it covers them. */
export function tsconfigFor(folder: string, out: string): Tsconfig | undefined {
  const nearest = findTsconfig(resolve(folder));
  if (nearest === undefined) return undefined;
  const configs = withReferences(resolve(nearest), new Set()).map((result): Tsconfig => {
    const matcher = createFilesMatcher(result);
    return {
      file: slashed(relative(".", result.path)),
      options: result.config.compilerOptions ?? {},
      covers: (path) => matcher(slashed(resolve(path))) !== undefined,
    };
  });
  const isOwn = relative(folder, dirname(nearest)) === "";
  const withOptions = configs.findLast(({ options }) => Object.keys(options).length > 0);
  return (
    configs.find(({ covers }) => covers(join(out, "any_piqi.ts"))) ??
    (isOwn ? (withOptions ?? configs.at(-1)) : undefined)
  );
}
