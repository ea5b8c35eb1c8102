// File names, schemas and data are other people's text. No character of them may reach a terminal as a command.
import { StringDecoder } from "node:string_decoder";
import { SourceError } from "#ir";
import { printable, printableLine, reasonOf } from "#runtime/core";

/** Prints one line on stderr. */
export function printLine(text: string): void {
  process.stderr.write(`${printableLine(text)}\n`);
}

/** An error's message. Its reason may take several lines, and the name of its file may not. */
export function shownError(error: unknown): string {
  const message = reasonOf(error);
  const file =
    error instanceof SourceError && error.file !== undefined && message.startsWith(error.file) ? error.file : "";
  return printableLine(file) + printable(message.slice(file.length));
}

/** Passes output on as it is, or with control characters escaped if the stream is a terminal. Pieces may be cut anywhere. */
export function filterFor(stream: { readonly isTTY?: boolean }): (data: string | Uint8Array) => string | Uint8Array {
  if (stream.isTTY !== true) return (data) => data;
  const decoder = new StringDecoder();
  return (data) => printable(typeof data === "string" ? data : decoder.write(data));
}
