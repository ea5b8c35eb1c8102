import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileError } from "./report.js";

/**
 * The path itself if it is no folder; otherwise the wanted files below it, in order of their names.
 * Hidden entries, `node_modules` and symbolic links are left out, since what they hold is not the folder's own.
 */
export function filesAt(path: string, wanted: (name: string) => boolean): string[] {
  let entries;
  try {
    if (path === "-" || !statSync(path).isDirectory()) return [path];
    entries = readdirSync(path, { withFileTypes: true });
  } catch (error) {
    throw fileError(path, "read", error);
  }
  return entries
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .filter((entry) => entry.isDirectory() || (entry.isFile() && wanted(entry.name)))
    .map(({ name }) => join(path, name))
    .sort()
    .flatMap((child) => filesAt(child, wanted));
}
