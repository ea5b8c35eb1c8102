import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { protoc } from "../../../test/support/protoc.js";
import { temporaryFolder } from "../../../test/support/temporary.js";
import { format } from "../../proto-syntax/src/index.js";
import { compileProto } from "../src/index.js";

const folder = temporaryFolder("piqits-source-");

function compile(files) {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return compileProto(["main.proto"], { includes: [folder] })[0].types.map(({ typeName }) => typeName);
}

const CR = "the lines end in CR alone";
const SYNTAX = 'syntax = "proto3";';

test.each([
  [`// A comment.\r${SYNTAX}\rmessage A {}\r`, "1:1"],
  [`// A comment.\r${SYNTAX}\rmessage A {}\r\n`, "1:1"],
  [`// A licence.\n// A comment.\r${SYNTAX}\rmessage A {}\r`, "2:1"],
  [`${SYNTAX}\rmessage A {} // The first.\rmessage B {}`, "2:14"],
  [`${SYNTAX}\rmessage A {\r// Its fields.\r}\r`, "3:1"],
])("a comment that swallows the lines of %j is refused", (source, place) => {
  expect(() => compile({ "main.proto": source })).toThrow(`main.proto:${place}: ${CR}`);
  expect(() => format(source)).toThrow(CR);
});

test.each(["message B {}", "message B { A a = 1; }"])("so it is in an import of a file with %s", (message) => {
  const files = {
    "main.proto": `${SYNTAX}\nimport "a.proto";\n${message}`,
    "a.proto": `// A.\r${SYNTAX}\rmessage A {}`,
  };
  expect(() => compile(files)).toThrow(`a.proto:1:1: ${CR}`);
});

test.each([
  `${SYNTAX}\r/* a // b */\roption go_package = "a//b";\rmessage A {} // The end.\r`,
  `// A stray\rreturn.\r\n${SYNTAX}\r\nmessage A {}\r\n`,
])("%j loses nothing, and is read", (source) => {
  expect(compile({ "main.proto": source })).toEqual(["A"]);
  expect(format(source)).toContain("message A {}");
});

test("a descriptor set, or gzip, is named as that", () => {
  compile({ "main.proto": `${SYNTAX} message A {}` });
  protoc(["-oset.binpb", "main.proto"], { cwd: folder });
  expect(() => compileProto([join(folder, "set.binpb")])).toThrow(
    /set\.binpb: this looks like a descriptor set.*--descriptor-set/,
  );
  expect(() => compile({ "main.proto": gzipSync("a") })).toThrow("main.proto: this looks like gzip");
});
