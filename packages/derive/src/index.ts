import { statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { SourceError, type Module } from "#ir";
import { moduleOf } from "./module.js";
import { pathIn } from "./place.js";
import { configOf, openProject } from "./project.js";

export interface DeriveOptions {
  /** What the names of modules start from. Default: the current folder. A file that lies in none has its bare name. */
  readonly includes?: readonly string[] | undefined;
  /** The folder that code is generated into. Default: the current one. */
  readonly out?: string | undefined;
  readonly onWarning?: ((warning: SourceError) => void) | undefined;
  /** Hears the path of each file that was read, imports included. */
  readonly onFile?: ((path: string) => void) | undefined;
}

/** A module for each file that exports types marked `@piqi`. */
export function deriveModules(files: readonly string[], options: DeriveOptions = {}): Module[] {
  const roots = options.includes?.length ? options.includes : ["."];
  const paths = new Map(files.map((file) => [locate(file, roots), file]));
  const warned = new Set<string>();
  const warn = (reason: string, at: { file: string }): void => {
    const warning = new SourceError(reason, at);
    if (!warned.has(warning.message)) options.onWarning?.(warning);
    warned.add(warning.message);
  };

  const modules = new Map<string, Module>();
  const configs = new Map(Array.from(paths.keys(), (path) => [path, configOf(path)]));
  for (const config of new Set(configs.values())) {
    const group = [...paths.keys()].filter((path) => configs.get(path) === config);
    const { program, sources } = openProject(group, config);
    for (const [index, path] of group.entries()) {
      const source = roots.map((root) => pathIn(root, path)).find(Boolean) ?? basename(path);
      modules.set(
        path,
        moduleOf(sources[index]!, program, { source, out: options.out ?? ".", warn, onFile: options.onFile }),
      );
    }
  }

  // A pattern such as *.ts also catches the files that only hold helpers.
  const all = Array.from(paths, ([path, file]) => ({ file, module: modules.get(path)! }));
  const found = all.map(({ module }) => module).filter(({ types }) => types.length > 0);
  for (const { file } of all.filter(({ module }) => !found.includes(module))) {
    const reason = "no exported type is marked with /** @piqi */";
    if (found.length === 0) throw new SourceError(reason, { file });
    warn(reason, { file });
  }
  return found;
}

/** As with protoc, a file may be named from an import root. */
function locate(file: string, roots: readonly string[]): string {
  const candidates = [resolve(file), ...roots.map((root) => resolve(root, file))];
  const path = candidates.find((candidate) => statSync(candidate, { throwIfNoEntry: false })?.isFile());
  if (path === undefined) throw new SourceError("cannot read: no such file", { file });
  return path;
}
