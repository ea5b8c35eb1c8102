import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "../../../test/support/temporary.js";

/** REQUIRE_XMLLINT makes a missing xmllint a failure, where it would be a reason to skip. */
export const hasXmllint = Boolean(process.env.REQUIRE_XMLLINT) || !spawnSync("xmllint", ["--version"]).error;

/** For each document, whether xmllint accepts it. It throws if the schema or a document cannot be read at all. */
export function validate(xsd, documents) {
  const cwd = temporaryFolder("piqits-xsd-");
  writeFileSync(join(cwd, "schema.xsd"), xsd);
  const files = documents.map((text, index) => (writeFileSync(join(cwd, `${index}.xml`), text), `${index}.xml`));
  const args = ["--noout", "--nonet", "--schema", "schema.xsd", ...files];
  const { stderr, error } = spawnSync("xmllint", args, { cwd, encoding: "utf8" });
  if (error) throw error;
  const verdicts = [...stderr.matchAll(/^\d+\.xml (validates|fails to validate)$/gm)];
  if (verdicts.length !== documents.length) throw new Error(stderr);
  return verdicts.map(([, verdict]) => verdict === "validates");
}
