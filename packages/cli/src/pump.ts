import { fstatSync, statSync } from "node:fs";
import type { Conversion } from "#convert";
import { Unzipped } from "./gzip.js";
import { inputName, readChunks } from "./input.js";
import { withOutput, type Write } from "./output.js";
import type { Progress } from "./progress.js";
import { heapSteadier } from "./steady-heap.js";

/** How much further a gzip file is expanded, after a fault in its data, to see whether the file itself is damaged. */
const LOOK_AHEAD = 64 << 20;

/** Passes an input through a conversion, and on to the output if there is one. */
export async function pump(
  path: string,
  conversion: Conversion,
  output: string | undefined,
  progress: Progress,
): Promise<void> {
  async function produce(write: Write): Promise<void> {
    const steady = heapSteadier();
    const input = new Unzipped(progress.watch(readChunks(path)), inputName(path));
    // In a variable of the loop, each output would live through the next chunk, and so past the cheap collections.
    const pass = (bytes: Uint8Array): Promise<void> | void => (bytes.length > 0 ? write(bytes) : undefined);
    for await (const chunk of input.chunks) {
      try {
        await pass(conversion.push(chunk));
      } catch (error) {
        // Damaged gzip expands to nonsense before its checksum comes. A pipe is not waited for.
        if (input.isGzip && isFile(path)) await readAhead(input.chunks);
        throw error;
      }
      await steady(chunk.length);
    }
    await write(conversion.end());
  }
  try {
    await (output === undefined ? produce(() => {}) : withOutput(output, produce));
  } finally {
    progress.clear();
  }
}

function isFile(path: string): boolean {
  return (path === "-" ? fstatSync(0) : statSync(path, { throwIfNoEntry: false }))?.isFile() === true;
}

async function readAhead(chunks: AsyncIterable<Uint8Array>): Promise<void> {
  let size = 0;
  for await (const { length } of chunks) if ((size += length) > LOOK_AHEAD) return;
}
