import { readFileSync, statSync } from "node:fs";
import { SourceError } from "#ir";
import { GenError, ParseError } from "#runtime/core";
import { decodeText } from "#runtime/formats/text";
import { shownError } from "./terminal.js";

/** A larger file is not read again just to quote a line of it. */
const MAX_QUOTED_FILE = 64 << 20;
const EXCERPT_WIDTH = 120;

/** Adds the name of the file to a runtime error, for `catch (error) { throw inFile(path, error); }`. */
export function inFile(file: string, error: unknown): unknown {
  if (error instanceof ParseError && error.line !== undefined) {
    const { path, reason, line, column } = error;
    return new SourceError(path ? `${path}: ${reason}` : reason, { file, line, column });
  }
  return error instanceof ParseError || error instanceof GenError ? new SourceError(error.message, { file }) : error;
}

/** Prints an error and makes the exit code 1. A terminal also gets the source line and a caret. */
export function reportError(error: unknown): void {
  process.exitCode = 1;
  const placed = error instanceof SourceError && error.file !== undefined;
  process.stderr.write(`${placed ? "" : "piqits: "}${shownError(error)}\n`);
  if (placed && process.stderr.isTTY) process.stderr.write(excerpt(error));
}

function excerpt({ file, line, column }: SourceError): string {
  if (file === undefined || line === undefined || column === undefined) return "";
  let text: string | undefined;
  try {
    const stats = statSync(file);
    if (stats.isFile() && stats.size <= MAX_QUOTED_FILE) text = decodeText(readFileSync(file)).split("\n")[line - 1];
  } catch {
    // The message stands without its excerpt.
  }
  if (text === undefined) return "";
  const from = Math.max(0, column - EXCERPT_WIDTH / 2);
  const shown = text.slice(from, from + EXCERPT_WIDTH).replace(/\p{Cc}/gu, " ");
  return `  ${shown.trimEnd()}\n  ${" ".repeat(Math.max(0, column - 1 - from))}^\n`;
}
