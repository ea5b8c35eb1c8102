import type { Gunzip } from "node:zlib";
import { isMessage } from "#convert";
import { SourceError } from "#ir";

/** Two bytes that mark gzip, and its one method of compression. */
const MAGIC = [0x1f, 0x8b, 0x08];
/** How much goes to zlib at once. An old Node holds all that a piece expands to, which may be 1,000 times as much. */
const PIECE = 1 << 14;

/**
 * No text, pb or pib can start as gzip does. A delimited stream can: with a message of 0x1f bytes that starts with the
 * group 129. gzip's header and data do not go on to close that group.
 */
function isGzip(head: Buffer, isAll: boolean): boolean | undefined {
  if (MAGIC.some((byte, at) => at < head.length && head[at] !== byte)) return false;
  const message = head.subarray(1, 1 + MAGIC[0]!);
  if (message.length === MAGIC[0]) return !isMessage(message);
  return isAll ? head.length > 1 : undefined;
}

/** An input, expanded piece by piece if it starts as gzip does. */
export class Unzipped {
  readonly chunks: AsyncGenerator<Uint8Array>;
  /** Known once the first chunk has come. */
  isGzip = false;

  constructor(source: AsyncGenerator<Uint8Array>, file: string) {
    this.chunks = this.#read(source, file);
  }

  async *#read(source: AsyncGenerator<Uint8Array>, file: string): AsyncGenerator<Uint8Array> {
    try {
      let head = Buffer.alloc(0);
      let verdict: boolean | undefined;
      while (verdict === undefined) {
        const next = await source.next();
        if (!next.done) head = Buffer.concat([head, next.value]);
        verdict = isGzip(head, next.done === true);
      }
      this.isGzip = verdict;
      if (verdict) return yield* expand(head, source, file);
      yield head;
      yield* source;
    } finally {
      await source.return(undefined);
    }
  }
}

async function* expand(head: Uint8Array, rest: AsyncIterable<Uint8Array>, file: string): AsyncGenerator<Uint8Array> {
  const gunzip = (await import("node:zlib")).createGunzip();
  // `outputOf` reads the error from the stream.
  gunzip.on("error", () => {});
  let given = 0;

  async function* take(chunk: Uint8Array): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < chunk.length; at += PIECE) {
      const piece = chunk.subarray(at, at + PIECE);
      if (gunzip.bytesWritten === given) yield* outputOf(gunzip, piece, file);
      // zlib stops at a zero after the data, as in a tape's padding, and would pass over whatever follows.
      if (piece.subarray(Math.max(0, gunzip.bytesWritten - given)).some(Boolean)) {
        throw new SourceError(`other data follows the end of the gzip data (at byte ${gunzip.bytesWritten})`, { file });
      }
      given += piece.length;
    }
  }

  try {
    yield* take(head);
    for await (const chunk of rest) yield* take(chunk);
    if (gunzip.bytesWritten === given) yield* outputOf(gunzip, undefined, file);
  } finally {
    gunzip.destroy();
  }
}

/** What one piece expands to, or what is left at the end. zlib goes on only as its output is taken. */
async function* outputOf(gunzip: Gunzip, piece: Uint8Array | undefined, file: string): AsyncGenerator<Uint8Array> {
  let written = false;
  let wake = (): void => {};
  const notify = (): void => wake();
  const events = ["readable", "error", "end"];
  for (const event of events) gunzip.on(event, notify);
  try {
    if (piece === undefined) gunzip.end();
    else {
      gunzip.write(piece, () => {
        written = true;
        wake();
      });
    }
    for (;;) {
      if (gunzip.errored) throw gzipError(gunzip.errored, file);
      const output = gunzip.read() as Buffer | null;
      if (output !== null) yield output;
      else if (piece === undefined ? gunzip.readableEnded : written) return;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    for (const event of events) gunzip.off(event, notify);
  }
}

function gzipError({ code, message }: NodeJS.ErrnoException, file: string): SourceError {
  const reason = code === "Z_BUF_ERROR" ? "is cut short; the file is not whole" : `is corrupt: ${message}`;
  return new SourceError(`the gzip data ${reason}`, { file });
}
