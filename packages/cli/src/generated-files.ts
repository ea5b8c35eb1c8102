import { existsSync, mkdirSync, readFileSync, readdirSync, rmdirSync, unlinkSync } from "node:fs";
import { dirname, relative } from "node:path";
import { fileError } from "#ir";
import type { GeneratedFile } from "#plugin";
import { writeOutput } from "./output.js";
import { printLine } from "./terminal.js";

/** A file that is up to date is left alone, so that it wakes no other watcher. Git may have given it CRLF. */
export function isStale({ path, content }: GeneratedFile): boolean {
  const lines = (text: string): string => text.replaceAll("\r\n", "\n");
  try {
    return lines(readFileSync(path, "utf8")) !== lines(content);
  } catch {
    return true;
  }
}

function fail(path: string, state: string): void {
  printLine(`${path}: ${state} without --check`);
  process.exitCode = 1;
}

export function reportStale({ path }: GeneratedFile): void {
  fail(path, `${existsSync(path) ? "stale" : "missing"}; run piqits gen`);
}

export function reportLeftover(path: string): void {
  fail(path, "its schema is gone; run piqits gen --clean");
}

export function write({ path, content }: GeneratedFile): Promise<void> {
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw fileError(path, "write", error);
  }
  return writeOutput(path, content);
}

/** Removes a file below `out`, and the folders that this leaves empty. */
export function remove(path: string, out: string): void {
  try {
    unlinkSync(path);
    let folder = dirname(path);
    for (; relative(out, folder) !== "" && readdirSync(folder).length === 0; folder = dirname(folder))
      rmdirSync(folder);
  } catch (error) {
    throw fileError(path, "remove", error);
  }
  printLine(`${path}: removed; its schema is gone`);
}
