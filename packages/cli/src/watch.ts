import { watch, type FSWatcher } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { reportError } from "./report.js";

/** An editor's save is several events; they make one run. */
const SETTLE_MS = 50;

/**
 * Runs `task` now, and again whenever a file that it reported changes, until the program is stopped.
 * It watches folders, since many editors save by replacing the file.
 */
export async function watchFiles(
  files: readonly string[],
  task: (onFile: (path: string) => void) => Promise<void>,
): Promise<never> {
  const known = new Set<string>();
  const watchers = new Map<string, FSWatcher>();
  let changed = false;
  let wake = (): void => {};

  function add(file: string): void {
    const folder = dirname(resolve(file));
    known.add(resolve(file));
    if (watchers.has(folder)) return;
    const watcher = watch(folder, (_event, name) => {
      // A new schema file may be the import that was missing, or a module's annotations.
      if (name !== null && !known.has(resolve(folder, name)) && !/\.(proto|piqi)$/i.test(basename(name))) return;
      changed = true;
      wake();
    });
    watchers.set(
      folder,
      watcher.on("error", () => watchers.delete(folder)),
    );
  }

  for (;;) {
    changed = false;
    try {
      files.forEach(add);
      await task(add);
    } catch (error) {
      if (watchers.size === 0) throw error;
      reportError(error);
      const { file } = error as { file?: string };
      if (file !== undefined && watchers.has(dirname(resolve(file)))) known.add(resolve(file));
    }
    if (!changed) await new Promise<void>((resolve) => (wake = resolve));
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
  }
}
