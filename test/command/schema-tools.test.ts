import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/protoc.js";

function piqits(args, input = "") {
  const cwd = join(ROOT, "packages/export/test/fixtures");
  return spawnSync(process.execPath, [join(ROOT, "bin/piqits.js"), ...args], { cwd, input, encoding: "utf8" });
}

test("ast prints the tree as JSON", () => {
  const { stdout } = piqits(["ast", "--resolve", "-"], "package p; message A { A b = 1; }");
  expect(JSON.parse(stdout).body[1].body[0].type.resolved).toEqual({ kind: "message", fullName: "p.A" });
});

test("ast names the place of a syntax error", () => {
  expect(piqits(["ast", "-"], "enum A {\n  B;\n}")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: 'stdin:2:4: expected "=", found ";"\n',
  });
});

test("to-xsd takes the root type and the namespace", () => {
  const { stdout } = piqits(["to-xsd", "garden/shed.piqi", "--type", "tool", "--ns", "urn:shed"]);
  expect(stdout).toContain('targetNamespace="urn:shed"');
  expect(stdout).toMatch(/<xs:element name="value" type="[\w.]*shed\.tool"\/>/);
});

test("to-graphql takes import folders and prefixes", () => {
  const flags = ["-I", "garden", "--no-prefix", "--package-alias", "google.protobuf=Pb"];
  expect(piqits(["to-graphql", "garden/plot.proto", ...flags]).stdout).toContain("(input: PlotInput!): PbEmpty\n");
  expect(piqits(["to-graphql", "garden/plot.proto", "--package-alias", "Pb"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("as in shop.v1=Shop"),
  });
});
