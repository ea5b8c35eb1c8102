import { existsSync, statSync, watch, type FSWatcher } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileError } from "#ir";
import { isSchemaFile, walk } from "#schemas";
import { reportError } from "./report.js";

/** An editor's save is several events; they make one run. */
const SETTLE_MS = 50;

const isSchema = (name: string): boolean => /\.(proto|piqi)$/i.test(name);

/** Waits for the first change to some files. It watches their folders, since many editors save by replacing the file. */
class FileWatcher {
  readonly changed: Promise<void>;
  readonly #paths = new Set<string>();
  /** The folders in which a new folder, or a new schema of any language, counts as a change. */
  readonly #searched = new Set<string>();
  readonly #watchers = new Map<string, FSWatcher>();
  #notify = (): void => {};

  constructor() {
    this.changed = new Promise((resolve) => (this.#notify = resolve));
  }

  /** The file need not exist, nor its folder. */
  add(file: string): void {
    const path = resolve(file);
    this.#paths.add(path);
    this.#watch(dirname(path));
  }

  addFolder(folder: string): void {
    const path = resolve(folder);
    this.#searched.add(path);
    this.#paths.add(path);
    this.#watch(path);
  }

  #watch(folder: string): void {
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
    try {
      return this.#searched.has(dirname(path)) && (statSync(path).isDirectory() || isSchemaFile(path));
    } catch {
      // It is gone, and was not one of ours.
      return false;
    }
  }

  close(): void {
    for (const watcher of this.#watchers.values()) watcher.close();
  }
}

/** How a task says what it depends on. It calls each before it reads there, where it can. */
export interface Dependencies {
  /** The file need not exist. */
  readonly onFile: (path: string) => void;
  /** A folder whose schemas are all inputs. */
  readonly onFolder: (path: string) => void;
  /** A task that fails may not have named all its files, so then every folder below its import roots is watched. */
  readonly onRoot: (path: string) => void;
}

/** Runs `task` now, and again whenever something that it depends on changes, until the program is stopped. */
export async function watchFiles(task: (dependencies: Dependencies) => Promise<void>): Promise<never> {
  const known = new Set<string>();
  for (;;) {
    // A new one for each run, since a folder may have been replaced.
    const fileWatcher = new FileWatcher();
    const roots = new Set<string>();
    const onFolder = (folder: string): void => fileWatcher.addFolder(folder);
    function onFile(file: string): void {
      known.add(file);
      fileWatcher.add(file);
    }
    try {
      for (const file of known) fileWatcher.add(file);
      try {
        await task({ onFile, onFolder, onRoot: (root) => void roots.add(root) });
      } catch (error) {
        for (const root of roots) walk(root, { onFolder, skipUnreadable: true });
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
