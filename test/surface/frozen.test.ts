// Code and data from releases, which users still have. If this fails, mend the runtime and leave the samples alone.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { protocEncode } from "../support/protoc.js";
import { typecheck } from "../support/typecheck.js";
import * as first from "./frozen/program.js";
import * as withInits from "./frozen-inits/program.js";

const SAMPLES = [
  ["frozen", first, ["entry", "ledger.proto", "ledger.Entry"]],
  ["frozen-inits", withInits, ["visit", "visit.proto", "visit.Visit"]],
];

test("the frozen code and its users' programs pass the strict type check", () => {
  expect(typecheck(SAMPLES.map(([name]) => join(import.meta.dirname, name)))).toBe("");
});

describe.each(SAMPLES)("%s", (sample, { FORMATS, MODES, samples, write }, [message, file, typeName]) => {
  const folder = join(import.meta.dirname, sample);
  const stored = (name, format) => new Uint8Array(readFileSync(join(folder, `data/${name}.${format}`)));

  test("the stored bytes are those that protoc writes for the stored text", () => {
    const bytes = protocEncode(file, typeName, stored(message, "textproto"), join(folder, "schemas"));
    expect(stored(message, "pb")).toEqual(bytes);
  });

  describe.each(Object.entries(MODES))("with optimize=%s", (_, modules) => {
    describe.each(Object.entries(samples(modules)))("%s", (name, { codec, value }) => {
      test.each(Object.entries(FORMATS))("reads and writes its stored %s", (ending, format) => {
        expect(codec.parse(stored(name, ending), format)).toEqual(value);
        expect(write(codec, value, format)).toEqual(stored(name, ending));
      });
    });
  });
});

describe.each(Object.entries(first.MODES))("the first release's code with optimize=%s", (_, modules) => {
  test("has its defaults, enums, unit and extensions", () => {
    const json = '{"account":"","line":2,"[ledger.audit_level]":9}';
    expect(first.useMembers(modules)).toEqual(["CREDIT", 12, [1, 2], true, 3, json]);
  });

  test("serves and calls its services", async () => {
    expect(await first.callServices(modules)).toEqual([["cash"], { case: "ok", value: 5 }]);
  });
});
