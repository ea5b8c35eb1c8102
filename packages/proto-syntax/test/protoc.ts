import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { protoc } from "../../../test/support/protoc.js";

export const fixture = (name) => readFileSync(new URL(`fixtures/${name}.proto`, import.meta.url), "utf8");

/** What protoc makes of a source: its descriptor, and apart from that the places that have comments. */
export function compile(source) {
  const cwd = mkdtempSync(join(tmpdir(), "piqits-syntax-"));
  try {
    writeFileSync(join(cwd, "in.proto"), source);
    protoc(["--include_source_info", "--retain_options", "-oout", "in.proto"], { cwd });
    const { sourceCodeInfo, ...descriptor } = fromBinary(FileDescriptorSetSchema, readFileSync(join(cwd, "out")))
      .file[0];
    const commented = sourceCodeInfo.location.filter(
      (place) => place.leadingComments || place.trailingComments || place.leadingDetachedComments.length > 0,
    );
    return { descriptor, commented };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
