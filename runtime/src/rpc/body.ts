import { fromUtf8, toUtf8 } from "../binary/utf8.js";
import { tooLarge } from "./error.js";

export const MAX_BODY_BYTES = 4 * 1024 * 1024;

/** Joins chunks as they come, so that memory follows the bytes received and not the number of chunks. */
export class Collector {
  #buffer: Uint8Array = new Uint8Array(0);
  length = 0;

  push(chunk: Uint8Array): void {
    const length = this.length + chunk.length;
    if (length > this.#buffer.length) {
      const larger = new Uint8Array(Math.max(length, this.length * 2));
      larger.set(this.#buffer);
      this.#buffer = larger;
    }
    this.#buffer.set(chunk, this.length);
    this.length = length;
  }

  get bytes(): Uint8Array {
    return this.#buffer.subarray(0, this.length);
  }
}

/**
 * Reads until the body ends or more than `limit` bytes have come. The rest is left unread, if the body is a web stream.
 * In React Native there is none: its `fetch` has the whole body before it resolves.
 */
export async function readUpTo(message: Request | Response, limit: number): Promise<Uint8Array> {
  const reader = message.body?.getReader?.();
  if (reader === undefined) return readWhole(message);
  const collector = new Collector();
  try {
    while (collector.length <= limit) {
      const { done, value } = await reader.read();
      if (done) break;
      collector.push(value);
    }
  } finally {
    reader.releaseLock();
  }
  return collector.bytes;
}

function readWhole(message: Request | Response): Promise<Uint8Array> {
  try {
    return message.arrayBuffer().then((buffer) => new Uint8Array(buffer));
  } catch {
    // Without `FileReader`, whatwg-fetch throws at once for a body that it holds as text.
    return message.text().then(toUtf8);
  }
}

/** A whole body. One over the limit is refused by its declared length, or as soon as that much has come. */
export async function readBody(message: Request | Response, limit = MAX_BODY_BYTES): Promise<Uint8Array> {
  if (Number(message.headers.get("content-length")) > limit) throw tooLarge(limit);
  const bytes = await readUpTo(message, limit);
  if (bytes.length > limit) throw tooLarge(limit);
  return bytes;
}

/** A body as text, for an error. Bad bytes read as U+FFFD, and a byte-order mark is dropped. */
export function textOf(body: Uint8Array): string {
  return fromUtf8(body).replace(/^\uFEFF/, "");
}

/** The `Content-Type` without its parameters, in lower case; empty if there is none. */
export function mediaType(headers: Headers): string {
  return (headers.get("content-type") ?? "").split(";", 1)[0]!.trim().toLowerCase();
}
