import { chmodSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../../test/support/temporary.js";
import { writeOutput } from "../src/output.js";

const NOBODY = 65534;

test.skipIf(process.platform === "win32")(
  "for a writable file in a read-only folder, the error names the folder",
  async () => {
    const folder = temporaryFolder("piqits-locked-");
    const file = join(folder, "out.json");
    writeFileSync(file, "old");
    chmodSync(file, 0o666);
    chmodSync(folder, 0o555);
    // No mode stops root.
    const isRoot = process.geteuid() === 0;
    if (isRoot) process.seteuid(NOBODY);
    try {
      await expect(writeOutput(file, "new")).rejects.toThrow(
        `cannot write: permission denied in the folder ${folder};`,
      );
    } finally {
      if (isRoot) process.seteuid(0);
      chmodSync(folder, 0o755);
    }
    expect([readdirSync(folder), readFileSync(file, "utf8")]).toEqual([["out.json"], "old"]);
  },
);
