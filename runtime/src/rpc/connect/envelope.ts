// In a stream, each message follows a byte of flags and its length in four bytes, big-endian.

import { Collector } from "../body.js";
import { RpcError, tooLarge } from "../error.js";
import type { ReadBytes } from "../streams.js";
import { malformed, type Side } from "../values.js";
import { gunzip } from "./gzip.js";

export interface Envelope {
  readonly flags: number;
  readonly data: Uint8Array;
}

const HEAD_SIZE = 5;
export const COMPRESSED = 0x01;

/** However low the limit for messages, an error or the trailers may take this much. */
export const MIN_END_LIMIT = 64 * 1024;

export function genEnvelopes(envelopes: readonly Envelope[]): Uint8Array {
  const bytes = new Uint8Array(envelopes.reduce((size, { data }) => size + HEAD_SIZE + data.length, 0));
  let at = 0;
  for (const { flags, data } of envelopes) {
    bytes[at++] = flags;
    for (let shift = 24; shift >= 0; shift -= 8) bytes[at++] = data.length >>> shift;
    bytes.set(data, at);
    at += data.length;
  }
  return bytes;
}

export interface EnvelopeRules {
  readonly side: Side;
  /** The largest message, also once it is expanded. */
  readonly limit: number;
  /** Whether the headers have announced gzip. */
  readonly gzip: boolean;
  /** The one flag, besides that for compression, which an envelope may have. */
  readonly endFlag: number;
}

/**
 * Gives a function that reads the next envelope, expanded, or `undefined` where the body ends. Memory follows the bytes
 * that arrive, never what a length claims.
 */
export function envelopeReader(read: ReadBytes, rules: EnvelopeRules): () => Promise<Envelope | undefined> {
  const { side } = rules;
  let chunk: Uint8Array | undefined = new Uint8Array(0);
  let at = 0;

  /** Fewer only at the body's end. They are a copy, so a parsed `bytes` field keeps no whole chunk alive. */
  async function take(size: number): Promise<Uint8Array> {
    const taken = new Collector();
    while (chunk !== undefined && taken.length < size) {
      if (at < chunk.length) {
        const part = chunk.subarray(at, at + size - taken.length);
        at += part.length;
        taken.push(part);
      } else {
        chunk = await read();
        at = 0;
      }
    }
    return taken.bytes;
  }

  return async () => {
    const head = await take(HEAD_SIZE);
    if (head.length === 0) return undefined;
    if (head.length < HEAD_SIZE) throw malformed(side, "it ends inside the head of a message");
    const flags = head[0]! & ~COMPRESSED;
    if (flags !== 0 && flags !== rules.endFlag) throw malformed(side, `a message has the unknown flags ${flags}`);
    const size = head.subarray(1).reduce((sum, byte) => sum * 256 + byte);
    const limit = flags === 0 ? rules.limit : Math.max(rules.limit, MIN_END_LIMIT);
    if (size > limit) throw tooLarge(limit);
    const data = await take(size);
    if (data.length < size) throw malformed(side, `it ends after ${data.length} of a message's ${size} bytes`);
    if (head[0] === flags) return { flags, data };
    if (!rules.gzip) throw new RpcError("internal", `a message of the ${side} is compressed, but no header says how`);
    return { flags, data: await gunzip(side, data, limit) };
  };
}
