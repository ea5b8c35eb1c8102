// The linter holds the layout of docs/architecture.md. Each line here but one would break it.
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { ROOT } from "../support/protoc.js";

const eslint = new ESLint({ cwd: ROOT });

async function complaints(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ message }) => message).join("\n");
}

test.each([
  ["runtime/src/values/new.ts", 'import "../binary/reader.js";', "values may not import binary"],
  ["runtime/src/formats/xml/new.ts", 'import "../../index.js";', "formats may not import an entry point"],
  ["runtime/src/core/new.ts", 'import "node:fs";', "without Node's modules"],
  ["runtime/src/binary/new.ts", 'import "../values/make.js";', undefined],
  ["runtime/src/values/record.ts", 'import "./make.js";', "an import cycle"],
  ["runtime/src/index.ts", 'export * from "./core/errors.js";', "List the exports"],
  ["packages/ir/src/new.ts", 'import "../../../runtime/src/core/errors.js";', "through its entry"],
  ["packages/piqi/src/new.ts", 'import "#runtime/rpc/piqi-rpc";', "piqi may not import rpc"],
  ["packages/ir/src/new.ts", 'import "#piqi";', "ir may not import piqi"],
  ["packages/schemas/src/new.ts", 'import "../../cli/src/commands.js";', "through its entry"],
  ["packages/cli/src/new.ts", 'export { generateFiles } from "#plugin";', "the job of #schemas"],
])("in %s, %j", async (file, code, complaint) => {
  expect(await complaints(file, code)).toEqual(complaint === undefined ? "" : expect.stringContaining(complaint));
});
