import { expect, test, vi } from "vitest";
import { SourceError } from "../../ir/src/index.js";
import { Progress } from "../src/progress.js";
import { filterFor, shownError } from "../src/terminal.js";

test("a file's name cannot start a line of its own, and a reason can", () => {
  expect(shownError(new SourceError("one\x1b\ntwo", { file: "a\n\x9b", line: 1 }))).toBe(
    "a\\u000a\\u009b:1: one\\u001b\ntwo",
  );
});

test("output to a terminal is escaped, even where a character is cut, and other output is not", () => {
  const bytes = Buffer.from("é\x9b\x1b[2J\n");
  const filter = filterFor({ isTTY: true });
  expect(Array.from(bytes, (byte) => filter(Uint8Array.of(byte))).join("")).toBe("é\\u009b\\u001b[2J\n");
  expect(filterFor({})(bytes)).toBe(bytes);
});

test("progress escapes the name of its file", async () => {
  const { isTTY } = process.stderr;
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  process.stderr.isTTY = true;
  try {
    const chunks = new Progress("a\x1b[2J", false).watch(
      (async function* () {
        yield new Uint8Array(9e6);
      })(),
    );
    while (!(await chunks.next()).done);
    expect(write.mock.calls).toEqual([["\r\x1b[Ka\\u001b[2J: 9 MB"]]);
  } finally {
    process.stderr.isTTY = isTTY;
    write.mockRestore();
  }
});
