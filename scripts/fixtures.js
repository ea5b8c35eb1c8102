// Generates the schemas that tests use into test/gen.
import { CONFORMANCE_SCHEMAS, generateSet } from "./fixture-sets.js";

const PROTO = /\.proto$/;

/** The options for plain values: none, each alone, and all. */
const PLAIN = {
  usual: {},
  objects: { maps: "object" },
  native: { wellKnown: "native" },
  short: { enumNames: "short" },
  plain: { maps: "object", wellKnown: "native", enumNames: "short", int64: "string" },
};

const SETS = [
  ["test/fixtures/proto", PROTO, "test/gen"],
  ["test/fixtures/piqi", /\.piqi$/, "test/gen"],
  ["test/fixtures/derive", /\.types\.ts$/, "test/gen"],
  ["test/fixtures/described", PROTO, "test/gen/described", { descriptors: true }],
  [CONFORMANCE_SCHEMAS, PROTO, "test/gen"],
  ...Object.entries(PLAIN).map(([name, options]) => ["test/fixtures/plain", PROTO, `test/gen/${name}`, options]),
];

for (const set of SETS) {
  try {
    await generateSet(...set);
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
