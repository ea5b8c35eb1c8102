import { readdirSync, realpathSync, type Dirent } from "node:fs";
import { join } from "node:path";
import { fileError } from "#ir";
import { isWithin, statOf } from "./paths.js";

export interface WalkOptions {
  /** Follow the symbolic links that lead out of the folder. What the others lead to is found by its own name. */
  readonly followLinks?: boolean | undefined;
  readonly skipUnreadable?: boolean | undefined;
  /** Whether to leave out a folder. */
  readonly skip?: ((path: string) => boolean) | undefined;
  /** Called with each folder before it is read. */
  readonly onFolder?: ((path: string) => void) | undefined;
}

/** The files below a folder, in order of their names. Hidden entries and `node_modules` are not the folder's own. */
export function walk(top: string, { followLinks, skipUnreadable, skip, onFolder }: WalkOptions = {}): string[] {
  const files: string[] = [];
  const followed: string[] = [];

  function entriesOf(folder: string): Dirent[] {
    onFolder?.(folder);
    try {
      return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      if (skipUnreadable) return [];
      throw fileError(folder, "read", error);
    }
  }

  function leadsToNewPlace(link: string): boolean {
    if (statOf(link) === undefined) return false;
    const target = realpathSync(link);
    const seen = [realpathSync(top), ...followed];
    if (seen.some((place) => isWithin(place, target) || isWithin(target, place))) return false;
    followed.push(target);
    return true;
  }

  function visit(folder: string): void {
    for (const entry of entriesOf(folder)) {
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      const path = join(folder, entry.name);
      const kind = followLinks && entry.isSymbolicLink() && leadsToNewPlace(path) ? statOf(path) : entry;
      if (kind?.isFile()) files.push(path);
      else if (kind?.isDirectory() && !skip?.(path)) visit(path);
    }
  }

  visit(top);
  return files;
}
