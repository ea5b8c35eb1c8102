import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createFileRegistry, fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { protocPath } from "../../packages/proto/src/index.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PROTO_FIXTURES = join(ROOT, "test/fixtures/proto");

export function protoc(args, { input = undefined, cwd = ROOT } = {}) {
  return execFileSync(protocPath(), args, { input, cwd, stdio: "pipe", maxBuffer: Infinity });
}

/** The bytes that protoc writes for a value in the text format. `file` is named from `include`. */
export function protocEncode(file, type, text, include = PROTO_FIXTURES) {
  return new Uint8Array(protoc([`-I${include}`, `--encode=${type}`, file], { input: text }));
}

export function protocDecode(file, type, bytes, include = PROTO_FIXTURES) {
  return protoc([`-I${include}`, `--decode=${type}`, file], { input: bytes }).toString();
}

/** Protobuf-ES's descriptors for these files. */
export function esRegistry(files, include = PROTO_FIXTURES) {
  const folder = mkdtempSync(join(tmpdir(), "piqits-test-"));
  try {
    const out = join(folder, "set.binpb");
    protoc([`-I${include}`, "--include_imports", `--descriptor_set_out=${out}`, ...files]);
    return createFileRegistry(fromBinary(FileDescriptorSetSchema, readFileSync(out)));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
