import { fromUtf8, toUtf8 } from "../binary/utf8.js";
import { tooLarge } from "./error.js";
import type { ReadBytes } from "./streams.js";
import type { Body } from "./values.js";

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
    return this.length === this.#buffer.length ? this.#buffer : this.#buffer.subarray(0, this.length);
  }
}

export interface BodyReader {
  readonly read: ReadBytes;
  /** Leaves the rest unread. */
  release(): void;
  /** Tells the source that the rest is not wanted. */
  cancel(): void;
}

export function readerOf(stream: ReadableStream<Uint8Array>): BodyReader {
  const reader = stream.getReader();
  return {
    read: () => reader.read().then(({ value }) => value),
    release: () => reader.releaseLock(),
    cancel: () => void reader.cancel().catch(() => {}),
  };
}

/** Reads a body as it comes. React Native has no stream of it: its `fetch` has the whole body before it resolves. */
export function bodyReader(message: Request | Response): BodyReader {
  const { body } = message;
  return body?.getReader ? readerOf(body as ReadableStream<Uint8Array>) : wholeReader(message);
}

/** Reads a body as one chunk. */
export function wholeReader(message: Request | Response): BodyReader {
  let count = 0;
  return { read: async () => (count++ > 0 ? undefined : readWhole(message)), release() {}, cancel() {} };
}

export function readWhole(message: Request | Response): Promise<Uint8Array> {
  try {
    return message.arrayBuffer().then((buffer) => new Uint8Array(buffer));
  } catch {
    // Without `FileReader`, whatwg-fetch throws at once for a body that it holds as text.
    return message.text().then(toUtf8);
  }
}

/** Reads until the end, or until more than `limit` bytes have come. */
export async function collect(read: ReadBytes, limit: number): Promise<Uint8Array> {
  const collector = new Collector();
  for (let chunk; collector.length <= limit && (chunk = await read());) collector.push(chunk);
  return collector.bytes;
}

/** The same for a body. The rest is left unread, if the body is a web stream. */
export async function readUpTo(message: Request | Response, limit: number): Promise<Uint8Array> {
  const reader = bodyReader(message);
  try {
    return await collect(reader.read, limit);
  } finally {
    reader.release();
  }
}

export function bytesOf(body: Body): Uint8Array {
  return typeof body === "string" ? toUtf8(body) : body;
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
