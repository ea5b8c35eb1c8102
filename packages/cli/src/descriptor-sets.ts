import { ChunkSample, binaryHint } from "#convert";
import { modulesOfSet } from "#descriptor";
import { SourceError, type Module } from "#ir";
import { MAX_SIZE } from "#runtime/formats/stream";
import { Unzipped } from "./gzip.js";
import { inputName, readChunks } from "./input.js";

const NOT_A_SET = /^not a descriptor set|^file \d+ of the descriptor set/;

/** The modules in these files. They are read as one set, so that each may hold what another imports. */
export async function loadSets(paths: readonly string[], maxSize = MAX_SIZE): Promise<Module[]> {
  const sets: Buffer[] = [];
  // A low limit is meant for the data, and not for its schema.
  for (const path of paths) sets.push(await readSet(path, Math.max(maxSize, MAX_SIZE)));
  if (sets.length > 1) {
    for (const [index, set] of sets.entries()) {
      const alone = attempt(set, inputName(paths[index]!));
      if (alone instanceof SourceError && NOT_A_SET.test(alone.reason)) throw alone;
    }
  }
  const all = attempt(Buffer.concat(sets), paths.map(inputName).join(", "));
  if (all instanceof SourceError) throw all;
  return all;
}

async function readSet(path: string, maxSize: number): Promise<Buffer> {
  const file = inputName(path);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of new Unzipped(readChunks(path), file).chunks) {
    if ((size += chunk.length) > maxSize) {
      throw new SourceError(`the descriptor set is larger than ${maxSize} bytes (see --max-size)`, { file });
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function attempt(set: Buffer, file: string): Module[] | SourceError {
  try {
    return [...modulesOfSet(set).values()];
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const hint = NOT_A_SET.test(error.message) ? hintFor(set) : undefined;
    return new SourceError(hint === undefined ? error.message : `${error.message}; ${hint}`, { file });
  }
}

function hintFor(set: Buffer): string | undefined {
  const start = set.toString("utf8", 0, 1 << 16);
  if (/^\s*(?:(?:syntax|edition)\s*=|(?:package|message|enum)\s+[\w.]+\s*[;{])/m.test(start)) {
    return "this looks like the text of a .proto: give it with --proto";
  }
  const sample = new ChunkSample();
  sample.add(set);
  const hint = binaryHint(sample, "pb");
  // -f is the format of the data.
  return hint?.includes(" -f")
    ? `${hint.split(":")[0]}: a set must be binary, as protoc -o and buf build -o write it`
    : hint;
}
