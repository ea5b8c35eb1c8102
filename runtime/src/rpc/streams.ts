import type { AnyMethod } from "../core/service.js";
import { RpcError } from "./error.js";
import type { Side } from "./values.js";

/** A side of a call that is a stream, as a user may give it. */
export type Stream<T = unknown> = AsyncIterable<T> | Iterable<T>;

/** Gives the next bytes, or `undefined` after the last. It is not called again until it has answered. */
export type ReadBytes = () => Promise<Uint8Array | undefined>;

export function streamsInput({ kind }: AnyMethod): boolean {
  return kind === "clientStream" || kind === "bidiStream";
}

export function streamsOutput({ kind }: AnyMethod): boolean {
  return kind === "serverStream" || kind === "bidiStream";
}

/** The one value of a side that is no stream. gRPC calls any other number of them `unimplemented`. */
export async function only(side: Side, values: AsyncIterable<unknown>): Promise<unknown> {
  const found: unknown[] = [];
  for await (const value of values) if (found.push(value) > 1) break;
  if (found.length === 1) return found[0];
  throw new RpcError("unimplemented", `expected one ${side} message, found ${found.length > 0 ? "more" : "none"}`);
}

const READ_AHEAD_BYTES = 1024 * 1024;

/** About what it takes to hold one part, besides its bytes. */
const PART_OVERHEAD = 128;

/**
 * Reads ahead of a slow reader. Both grpc-js and `fetch` drop what is unread when a call fails, so it must be here by
 * then. A failure reaches the reader after all that came before it.
 */
export function readAhead(read: ReadBytes): ReadBytes {
  const queue: ReturnType<ReadBytes>[] = [];
  let held = 0;
  let busy = false;

  function fill(): void {
    if (busy || held >= READ_AHEAD_BYTES) return;
    busy = true;
    const next = read();
    queue.push(next);
    next.then(
      (bytes) => {
        if (bytes === undefined) return;
        held += bytes.length + PART_OVERHEAD;
        busy = false;
        fill();
      },
      () => {},
    );
  }

  return async () => {
    fill();
    const bytes = await queue.shift();
    if (bytes !== undefined) held -= bytes.length + PART_OVERHEAD;
    fill();
    return bytes;
  };
}
