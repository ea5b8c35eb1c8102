import { closeSync, createReadStream, openSync, readSync, statSync } from "node:fs";
import { fileError } from "#ir";
import { decodeText } from "#runtime/formats/text";
import { inFile } from "./report.js";

/** A larger chunk outlives the cheap collections while it is converted, and dead ones then pile up. */
const CHUNK = 1 << 14;

/** How messages name an input: `-` is the standard input. */
export function inputName(path: string): string {
  return path === "-" ? "stdin" : path;
}

/** The bytes of a file, or of the standard input for `-`, piece by piece. */
export async function* readChunks(path: string): AsyncGenerator<Uint8Array> {
  let fd: number | undefined;
  try {
    if (path === "-") return yield* process.stdin as AsyncIterable<Uint8Array>;
    // Waiting for a pipe or a terminal must not keep signal handlers from running.
    if (!statSync(path).isFile()) return yield* createReadStream(path) as AsyncIterable<Uint8Array>;
    fd = openSync(path, "r");
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK);
      const length = readSync(fd, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
      // Lets signal handlers run during a long conversion.
      if (length === CHUNK) await new Promise(setImmediate);
    }
  } catch (error) {
    throw fileError(inputName(path), "read", error);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

export async function readBytes(path: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of readChunks(path)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export async function readText(path: string): Promise<string> {
  const bytes = await readBytes(path);
  try {
    return decodeText(bytes);
  } catch (error) {
    throw inFile(inputName(path), error);
  }
}
