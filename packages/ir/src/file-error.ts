import { reasonOf } from "#runtime/core";
import { SourceError } from "./source-error.js";

/** A failure of the file system, in the words of a user who named `path`. */
export function fileError(path: string, action: "read" | "write" | "remove", error: unknown): SourceError {
  return new SourceError(`cannot ${action}: ${systemReason(error)}`, { file: path });
}

/** The words of a system call's error, without its code and its path. */
export function systemReason(error: unknown): string {
  return /^E[A-Z]+: ([^,]+)/.exec(reasonOf(error))?.[1] ?? reasonOf(error);
}
