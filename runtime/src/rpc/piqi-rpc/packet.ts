// A packet is a 32-bit length of all that follows, a 16-bit length, a caller reference of that length, and a payload.
import { Collector } from "../body.js";
import { RpcError, tooLarge } from "../error.js";

export type Packet = { readonly reference: Uint8Array } & (
  { readonly payload: Uint8Array; readonly fault?: undefined } | { readonly fault: RpcError }
);

export function genPacket(reference: Uint8Array, payload: Uint8Array): Uint8Array {
  const packet = new Uint8Array(6 + reference.length + payload.length);
  const view = new DataView(packet.buffer);
  view.setUint32(0, packet.length - 4);
  view.setUint16(4, reference.length);
  packet.set(reference, 6);
  packet.set(payload, 6 + reference.length);
  return packet;
}

/** Bytes in the amounts asked for, whatever the chunks that they come in. */
class ByteSource {
  readonly #chunks: AsyncIterator<Uint8Array>;
  #chunk: Uint8Array = new Uint8Array(0);

  constructor(chunks: AsyncIterator<Uint8Array>) {
    this.#chunks = chunks;
  }

  async hasMore(): Promise<boolean> {
    while (this.#chunk.length === 0) {
      const next = await this.#chunks.next();
      if (next.done) return false;
      this.#chunk = next.value;
    }
    return true;
  }

  /** Passes over `count` bytes, and says whether there were that many. */
  async skip(count: number, into?: Collector): Promise<boolean> {
    for (let left = count; left > 0;) {
      if (!(await this.hasMore())) return false;
      const part = this.#chunk.subarray(0, left);
      into?.push(part);
      left -= part.length;
      this.#chunk = this.#chunk.subarray(part.length);
    }
    return true;
  }

  /** Memory grows with the bytes that arrive, never with a length that is only declared. */
  async take(count: number): Promise<Uint8Array> {
    const collector = new Collector();
    if (!(await this.skip(count, collector))) throw new RpcError("malformed", "the input ends inside a packet");
    return collector.bytes;
  }

  async integer(size: number): Promise<number> {
    return (await this.take(size)).reduce((sum, byte) => sum * 256 + byte, 0);
  }
}

/** The packets of a stream. A bad one is reported as soon as it shows, and then passed over by its length. */
export async function* parsePackets(
  input: AsyncIterable<Uint8Array>,
  limit: number,
  maxReference = 0xffff,
): AsyncGenerator<Packet> {
  const chunks = input[Symbol.asyncIterator]();
  const source = new ByteSource(chunks);
  let reference: Uint8Array = new Uint8Array(0);
  try {
    while (await source.hasMore()) {
      reference = new Uint8Array(0);
      let left = await source.integer(4);
      let referenceSize = Infinity;
      if (left >= 2) [referenceSize, left] = [await source.integer(2), left - 2];
      let fault: RpcError;
      if (referenceSize > Math.min(left, maxReference)) {
        fault = new RpcError("malformed", "this is not Piqi-RPC: a packet's lengths do not fit");
      } else {
        reference = await source.take(referenceSize);
        left -= referenceSize;
        if (left <= limit) {
          yield { reference, payload: await source.take(left) };
          continue;
        }
        fault = tooLarge(limit);
      }
      yield { reference, fault };
      await source.skip(left);
    }
  } catch (error) {
    if (!(error instanceof RpcError)) throw error;
    yield { reference, fault: error };
  } finally {
    await chunks.return?.();
  }
}
