// Between the caller's chunks and a format's reader: the limit on size, and the place and the cause of each error.
import { SourceError } from "#ir";
import { GenError, MAX_DEPTH, ParseError, tooDeep, type Place } from "#runtime/core";
import { MAX_SIZE } from "#runtime/formats/stream";
import type { Reader } from "./entries.js";
import { formatNamed } from "./formats.js";
import { tooLarge } from "./limits.js";
import { ChunkSample, binaryHint, notTextHint } from "./lookalike.js";
import type { OutputBuffer } from "./output-buffer.js";

/** A conversion in progress. It holds no more than one value, and every fault is a `SourceError`. */
export interface Conversion {
  /** Takes the next bytes of the input, cut anywhere, and gives the output that they complete. */
  push(chunk: Uint8Array): Uint8Array;
  end(): Uint8Array;
}

export interface FeedOptions {
  /** The input's name, for messages and for telling its format. */
  readonly file: string;
  /** The most bytes, or characters of text, in one value. Default: 64 MiB. */
  readonly maxSize?: number | undefined;
  readonly maxDepth?: number | undefined;
}

/** Feeds a reader of the format `from`, whose entries end up in `out`. `finish` is called after the last of them. */
export function feed(
  reader: Reader,
  from: string,
  out: OutputBuffer,
  options: FeedOptions,
  finish?: () => void,
): Conversion {
  const { file, maxSize = MAX_SIZE } = options;
  const sample = new ChunkSample();

  function step(action: () => void): Uint8Array {
    try {
      action();
      return out.take();
    } catch (error) {
      const located = locate(error, options, reader.place());
      throw error instanceof GenError || !(located instanceof SourceError) ? located : explained(located);
    }
  }

  function explained(error: SourceError): SourceError {
    if (error.file !== file) return error;
    const hint = formatNamed(from, "input").binary ? binaryHint(sample, from) : notTextHint(sample);
    return hint === undefined ? error : new SourceError(`${error.reason}; ${hint}`, error);
  }

  return {
    push: (chunk) =>
      step(() => {
        sample.add(chunk);
        // Stopping just past the limit catches a value that is too large even where one chunk holds all of it.
        for (let at = 0; at < chunk.length;) {
          reader.push(chunk.subarray(at, (at += maxSize - reader.pending + 1)));
          if (reader.pending > maxSize) throw new SourceError(tooLarge(maxSize), { file });
        }
      }),
    end: () =>
      step(() => {
        reader.end();
        finish?.();
      }),
  };
}

export function placed(reason: string, file: string, { path, offset, line, column }: Place): SourceError {
  const cause = (path ? `${path}: ` : "") + reason + (offset === undefined ? "" : ` (at byte ${offset})`);
  return new SourceError(cause, { file, line, column });
}

/** An error with no place of its own gets that of the entry being handled. */
function locate(error: unknown, options: FeedOptions, entry: Place): unknown {
  const { file } = options;
  if (error instanceof ParseError || error instanceof GenError) {
    return placed(
      reasonWithFlags(error, options),
      file,
      error instanceof ParseError ? error : { ...entry, path: error.path },
    );
  }
  return error instanceof SourceError && error.file === undefined ? placed(error.reason, file, entry) : error;
}

/** The runtime's errors name its options, and not the command's flags. */
function reasonWithFlags(
  { code, cause, reason }: ParseError | GenError,
  { maxDepth = MAX_DEPTH, maxSize = MAX_SIZE }: FeedOptions,
): string {
  // With a cause, the limit is the engine's own.
  if (cause) return reason;
  return code === "too_deep" ? tooDeep(maxDepth, "--max-depth") : code === "too_large" ? tooLarge(maxSize) : reason;
}
