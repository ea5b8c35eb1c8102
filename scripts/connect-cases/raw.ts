// The headers and the bytes of a case's raw request or response.
import { gzipSync } from "node:zlib";
import type { Data } from "./suites.js";

export function headersOf({ headers }: Data): [string, string][] {
  return headers.flatMap(({ name, value }: Data) => value.map((one: string) => [name, one]));
}

/** RFC 8878: a frame of one block, which holds the bytes as they are. Node 20 has no zstd. */
function zstd(bytes: Buffer): Buffer {
  const head = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x20, bytes.length, 0, 0, 0]);
  head.writeUIntLE(bytes.length * 8 + 1, 6, 3);
  return Buffer.concat([head, bytes]);
}

const COMPRESSORS: Record<string, (bytes: Buffer) => Buffer> = {
  COMPRESSION_UNSPECIFIED: (bytes) => bytes,
  COMPRESSION_GZIP: gzipSync,
  COMPRESSION_ZSTD: zstd,
};

function contentsOf({ data, compression }: Data): Buffer {
  return COMPRESSORS[compression]!(
    Buffer.from(data?.case === "binaryMessage" ? data.value.value : (data?.value ?? "")),
  );
}

export function bodyOf({ body }: Data): Buffer {
  if (body?.case !== "stream") return body === undefined ? Buffer.alloc(0) : contentsOf(body.value);
  const parts = body.value.items.flatMap(({ flags, length, payload }: Data) => {
    const [head, contents] = [Buffer.alloc(5, flags), contentsOf(payload)];
    head.writeUInt32BE(length ?? contents.length, 1);
    return [head, contents];
  });
  return Buffer.concat(parts);
}
