// Code and data from the first release, which users still have. If this fails, mend the runtime and leave frozen/ alone.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { protocEncode } from "../support/protoc.js";
import { typecheck } from "../support/typecheck.js";
import { FORMATS, MODES, callServices, samples, useMembers, write } from "./frozen/program.js";

const FROZEN = join(import.meta.dirname, "frozen");
const stored = (name, format) => new Uint8Array(readFileSync(join(FROZEN, `data/${name}.${format}`)));

test("the frozen code and its user's program pass the strict type check", () => expect(typecheck([FROZEN])).toBe(""));

test("the stored bytes are those that protoc writes for the stored text", () => {
  const bytes = protocEncode("ledger.proto", "ledger.Entry", stored("entry", "textproto"), join(FROZEN, "schemas"));
  expect(stored("entry", "pb")).toEqual(bytes);
});

describe.each(Object.entries(MODES))("frozen code with optimize=%s", (_, modules) => {
  describe.each(Object.entries(samples(modules)))("%s", (name, { codec, value }) => {
    test.each(Object.entries(FORMATS))("reads and writes its stored %s", (ending, format) => {
      expect(codec.parse(stored(name, ending), format)).toEqual(value);
      expect(write(codec, value, format)).toEqual(stored(name, ending));
    });
  });

  test("has its defaults, enums, unit and extensions", () => {
    const json = '{"account":"","line":2,"[ledger.audit_level]":9}';
    expect(useMembers(modules)).toEqual(["CREDIT", 12, [1, 2], true, 3, json]);
  });

  test("serves and calls its services", async () => {
    expect(await callServices(modules)).toEqual([["cash"], { case: "ok", value: 5 }]);
  });
});
