import { gzip } from "./gzip.js";

/** The little of Node that is used where it exists. It is asked for at run time, so bundlers see no import. */
interface Host {
  readonly process?: { getBuiltinModule?(name: "node:zlib"): { gzipSync(bytes: Uint8Array): Uint8Array } | undefined };
}

/** This much takes about a millisecond. More is left to another thread. */
const MAX_BLOCKING = 32 * 1024;

/** `gzip`, for a handler. In Node, a `CompressionStream` costs several times what it takes to compress a few kB. */
export function gzipAnswer(bytes: Uint8Array): Uint8Array | Promise<Uint8Array> {
  const zlib = bytes.length <= MAX_BLOCKING && (globalThis as Host).process?.getBuiltinModule?.("node:zlib");
  // The copy is no view of a larger buffer.
  return zlib ? new Uint8Array(zlib.gzipSync(bytes)) : gzip(bytes);
}
