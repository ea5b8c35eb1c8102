// What an input seems to be, once reading it has failed. A guess only adds to the error; it never decides how to read.
import { createReader, readTag } from "#runtime/binary";
import { ParseError } from "#runtime/core";
import { ChunkDecoder } from "#runtime/formats/text";
import { Fault } from "#runtime/values";
import { isMessage } from "./wire.js";

const SAMPLE_SIZE = 1 << 18;
/** A flag for compression, and a length of four bytes. */
const GRPC_HEADER = 5;
const GRPC_WEB_TRAILERS = 0x80;

const DELIMITED = "this looks like a length-delimited stream: read it with -f pb-delimited";

/** Compression other than gzip, by its first bytes. */
const PACKED = [
  ["Zstandard", "28b52ffd", "zstd -dc"],
  ["xz", "fd377a585a00", "xz -dc"],
  ["bzip2", "425a683.314159265359", "bzip2 -dc"],
  ["a ZIP archive", "504b0304", "unzip -p"],
] as const;

/** The start of an input, and its size so far. */
export class ChunkSample {
  size = 0;
  readonly #chunks: Uint8Array[] = [];

  add(chunk: Uint8Array): void {
    if (this.size < SAMPLE_SIZE) this.#chunks.push(Uint8Array.prototype.slice.call(chunk, 0, SAMPLE_SIZE - this.size));
    this.size += chunk.length;
  }

  get bytes(): Buffer {
    return Buffer.concat(this.#chunks);
  }
}

/** What an input that is not valid in the binary `format` looks like, and what to do about it. */
export function binaryHint({ bytes, size }: ChunkSample, format: string): string | undefined {
  const hint = packedHint(bytes) ?? grpcHint(bytes, size) ?? textHint(bytes);
  if (hint !== undefined) return hint;
  if (format === "pb-delimited") {
    const single = size > 0 && bytes.length === size && isMessage(bytes) && !isDelimited(bytes, size);
    return single ? "this looks like one message with no length before it: read it with -f pb" : undefined;
  }
  return isDelimited(bytes, size) ? DELIMITED : undefined;
}

/** The same for a text format. */
export function notTextHint({ bytes, size }: ChunkSample): string | undefined {
  if (textOf(bytes) !== undefined) return undefined;
  const hint = packedHint(bytes) ?? grpcHint(bytes, size);
  if (hint !== undefined || !bytes.some((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x20))) return hint;
  if (bytes.length === size && isMessage(bytes)) return "this looks like Protobuf binary: read it with -f pb";
  return isDelimited(bytes, size) ? DELIMITED : undefined;
}

function packedHint(bytes: Buffer): string | undefined {
  const start = bytes.toString("hex", 0, 10);
  if (start.startsWith("1f8b08")) return "this looks like gzip: unpack it first, with gunzip";
  const found = PACKED.find(([, magic]) => new RegExp(`^${magic}`).test(start));
  return found && `this looks like ${found[0]}: unpack it first, with ${found[2]}`;
}

function grpcHint(bytes: Buffer, size: number): string | undefined {
  let at = 0;
  let messages = 0;
  for (; at + GRPC_HEADER <= bytes.length; at += GRPC_HEADER + bytes.readUInt32BE(at + 1)) {
    if (bytes[at]! <= 1) messages++;
    else if (bytes[at] !== GRPC_WEB_TRAILERS || at === 0) return undefined;
  }
  if (!endsWell(at, bytes, size) || (messages > 1 && !bytes.some(Boolean))) return undefined;
  return at === GRPC_HEADER + bytes.readUInt32BE(1)
    ? "this looks like a gRPC frame: drop its first 5 bytes, with tail -c +6"
    : "this looks like gRPC frames: cut out one message, without the 5 bytes that give its length";
}

/** Whether frames that reach to `at` end with the input, or else go on past the sample. */
function endsWell(at: number, bytes: Buffer, size: number): boolean {
  return at > 0 && (at === size || (bytes.length < size && at < size));
}

function isDelimited(bytes: Buffer, size: number): boolean {
  const r = createReader(bytes, 0);
  let checked = false;
  try {
    // The last few bytes of a sample may be a length that is cut.
    while (r.pos < bytes.length - (bytes.length < size ? 5 : 0)) {
      const length = readTag(r);
      const body = bytes.subarray(r.pos, (r.pos += length));
      if (body.length < length) return checked ? r.pos <= size : r.pos === size;
      if (!isMessage(body)) return false;
      checked ||= length > 0;
    }
  } catch (error) {
    if (error instanceof Fault) return false;
    throw error;
  }
  return checked;
}

/** The sample as text, if it is that and nothing else. */
function textOf(bytes: Buffer): string | undefined {
  try {
    const text = new ChunkDecoder().decode(bytes, bytes.length < SAMPLE_SIZE);
    return /[^\P{Cc}\t\n\r]/u.test(text) ? undefined : text;
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

function textHint(bytes: Buffer): string | undefined {
  // A line feed is also the tag of a string in field 1, and a few bytes may be anything. Zeros pass for UTF-16.
  const mayBeBinary = bytes[0] === 0x0a && (isMessage(bytes) || !bytes.includes(0x0a, 2));
  const isUtf16 = bytes[0]! >= 0xfe;
  const text = mayBeBinary || (bytes.includes(0) && !isUtf16) ? undefined : textOf(bytes)?.trim();
  if (text === undefined || text.length < 2) return undefined;
  const digits = text.replace(/0x|\\x|[\s,:]/gi, "");
  if (/^[\da-f]+$/i.test(digits) && (digits.length % 2 === 0 || bytes.length === SAMPLE_SIZE)) {
    return "this looks like hex: decode it first, with xxd -r -p";
  }
  const unwrapped = text.replace(/[\r\n]/g, "");
  if (unwrapped.length >= 3 && /^[A-Za-z\d+/]+={0,2}$/.test(unwrapped)) {
    return "this looks like Base64: decode it first, with base64 -d";
  }
  if (unwrapped.length >= 3 && /^[\w-]+={0,2}$/.test(unwrapped)) {
    return "this looks like URL-safe Base64: decode it first, with basenc --base64url -d";
  }
  if (/^(?:\{|\[\s*[{"\]])/.test(text)) return "this looks like JSON text: read it with -f json or -f protojson";
  if (text.startsWith("<")) return "this looks like XML text: read it with -f xml";
  if (/^\(?:\w/.test(text)) return "this looks like Piq text: read it with -f piq";
  if (/^\w+\s*[:{]/m.test(text)) return "this looks like Protobuf's text format: read it with -f textproto";
  return text.length < 4 ? undefined : "this looks like text, not binary: give its format with -f";
}
