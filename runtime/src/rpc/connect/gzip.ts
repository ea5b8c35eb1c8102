import { reasonOf } from "../../core/errors.js";
import { collect, readerOf } from "../body.js";
import { RpcError, tooLarge } from "../error.js";
import { malformed, type Side } from "../values.js";

/** Safari before 16.4, Firefox before 113 and React Native have none. */
export function hasGzip(): boolean {
  return typeof DecompressionStream === "function";
}

/** Browsers expand all of a chunk at once, up to a thousand times its size. So the chunks are kept small. */
const SLICE = 8192;

/** Stops once more than `limit` bytes have come out. */
async function transform(bytes: Uint8Array, stream: CompressionStream, limit: number): Promise<Uint8Array> {
  const writer = stream.writable.getWriter();
  async function feed(): Promise<void> {
    for (let at = 0; at < bytes.length; at += SLICE) await writer.write(bytes.slice(at, at + SLICE));
    await writer.close();
  }
  // The reader gets the same error.
  feed().catch(() => {});
  const reader = readerOf(stream.readable);
  try {
    return await collect(reader.read, limit);
  } finally {
    reader.cancel();
  }
}

export function gzip(bytes: Uint8Array): Promise<Uint8Array> {
  // An HTTP client may send all of a view's buffer.
  return transform(bytes, new CompressionStream("gzip"), Infinity).then((view) => view.slice());
}

/** The limit is on what the bytes expand to. An empty message stands for itself. */
export async function gunzip(side: Side, bytes: Uint8Array, limit: number): Promise<Uint8Array> {
  if (bytes.length === 0) return bytes;
  if (!hasGzip()) throw new RpcError("unimplemented", `the ${side} is in gzip, which this platform cannot read`);
  const whole = await transform(bytes, new DecompressionStream("gzip"), limit).catch((cause: unknown) => {
    throw malformed(side, `bad gzip: ${reasonOf(cause)}`, cause);
  });
  if (whole.length > limit) throw tooLarge(limit);
  return whole;
}
