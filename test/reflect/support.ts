import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT, protoc } from "../support/protoc.js";
import { temporaryFolder } from "../support/temporary.js";

export const DESCRIBED = join(ROOT, "test/fixtures/described");

export const schemasIn = (folder, ending = ".proto") =>
  readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(ending));

/** What protoc writes for these files and their imports. */
export function descriptorSet(include, files, ...flags) {
  const out = join(temporaryFolder("piqits-set-"), "set.binpb");
  protoc([`-I${include}`, "--include_imports", `--descriptor_set_out=${out}`, ...flags, ...files]);
  return new Uint8Array(readFileSync(out));
}
