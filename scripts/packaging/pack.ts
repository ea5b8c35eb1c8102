import { cpSync, symlinkSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { run } from "./run.js";

export const root = resolve(import.meta.dirname, "../..");

/** Copies the project into a git repository of its own, where packing does not rebuild the dist/ that is in use. */
export async function copySource(source: string): Promise<void> {
  const filter = (path: string): boolean =>
    path === root || !["node_modules", "dist", "gen", ".git"].includes(basename(path));
  cpSync(root, source, { recursive: true, filter });
  const git = (...args: string[]): Promise<string> =>
    run(source, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", ...args);
  await git("init");
  await git("add", ".");
  await git("commit", "--no-gpg-sign", "--no-verify", "--message=Copy");
  symlinkSync(join(root, "node_modules"), join(source, "node_modules"));
}

/** Packs a folder of such a copy, and gives the path of the tarball, which lies beside the copy. */
export async function pack(source: string, folder: string): Promise<string> {
  const output = await run(source, "npm", "pack", folder, "--pack-destination", dirname(source));
  return join(dirname(source), output.trimEnd().split("\n").at(-1)!);
}
