import { existsSync, readdirSync, statSync, watch, type FSWatcher } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileError, reportError } from "./report.js";

/** An editor's save is several events; they make one run. */
const SETTLE_MS = 50;

const isSchema = (name: string): boolean => /\.(proto|piqi)$/i.test(name);

/** Waits for the first change to some files. It watches their folders, since many editors save by replacing the file. */
class FileWatcher {
  readonly changed: Promise<void>;
  /** Whether a new folder counts as a change. */
  wantsFolders = false;
  readonly #paths = new Set<string>();
  readonly #watchers = new Map<string, FSWatcher>();
  #notify = (): void => {};

  constructor() {
    this.changed = new Promise((resolve) => (this.#notify = resolve));
  }

  /** The file need not exist, nor its folder. */
  add(file: string): void {
    const path = resolve(file);
    this.#paths.add(path);
    this.addFolder(dirname(path));
  }

  addFolder(folder: string): void {
    if (this.#watchers.has(folder)) return;
    if (!existsSync(folder)) return folder === dirname(folder) ? undefined : this.add(folder);
    try {
      const watcher = watch(folder, (_event, name) => {
        if (name === null || this.#matters(join(folder, name))) this.#notify();
      });
      this.#watchers.set(folder, watcher.on("error", this.#notify));
    } catch (error) {
      // A folder that went just now is a change like any other.
      if (existsSync(folder)) throw fileError(folder, "read", error);
      this.#notify();
    }
  }

  /** A new schema may be the import that was missing, or a module's annotations. */
  #matters(path: string): boolean {
    if (this.#paths.has(path) || isSchema(path)) return true;
    return this.wantsFolders && existsSync(path) && statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
  }

  close(): void {
    for (const watcher of this.#watchers.values()) watcher.close();
  }
}

/**
 * Runs `task` now, and again whenever a file that it reported changes, until the program is stopped.
 * A task that fails may not have named all its files, so then every folder below the import roots is watched.
 */
export async function watchFiles(
  files: readonly string[],
  roots: readonly string[],
  task: (onFile: (path: string) => void) => Promise<void>,
): Promise<never> {
  const known = new Set(files.flatMap((file) => [file, ...roots.map((root) => resolve(root, file))]));
  for (;;) {
    // A new one for each run, since a folder may have been replaced.
    const fileWatcher = new FileWatcher();
    try {
      for (const file of known) fileWatcher.add(file);
      try {
        await task((file) => {
          known.add(file);
          fileWatcher.add(file);
        });
      } catch (error) {
        fileWatcher.wantsFolders = true;
        for (const root of roots) for (const folder of foldersAt(resolve(root))) fileWatcher.addFolder(folder);
        const { file } = error as { file?: string };
        if (file !== undefined) fileWatcher.add(file);
        reportError(error);
      }
      await fileWatcher.changed;
    } finally {
      fileWatcher.close();
    }
    await setTimeout(SETTLE_MS);
  }
}

/** A folder and those below it, but for hidden ones and `node_modules`. */
function foldersAt(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    const below = entries.filter((entry) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name));
    return [folder, ...below.flatMap(({ name }) => foldersAt(join(folder, name)))];
  } catch {
    // No schema can be read from there either.
    return [];
  }
}
