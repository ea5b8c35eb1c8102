// The payloads of the codec benchmarks: our own, from a seed, and the public ones in ../shared when it is there.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { BENCH } from "./support.js";

/** Mulberry32: the same numbers on every machine. */
function seeded(seed) {
  const next = () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let bits = Math.imul(seed ^ (seed >>> 15), seed | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  const int = (low, high) => low + Math.floor(next() * (high - low + 1));
  const pick = (items) => items[int(0, items.length - 1)];
  const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  const word = (letters = LATIN, low = 3, high = 9) => many(int(low, high), () => pick(letters)).join("");
  const words = (count, letters) => many(count, () => word(letters)).join(" ");
  return { next, int, pick, many, word, words };
}

const LATIN = [..."abcdefghijklmnopqrstuvwxyz"];
const HEX = [..."0123456789abcdef"];
const SCRIPTS = [[...LATIN, ..."éèüßñ"], [..."абвгдежзиклмнопрст"], [..."的一是不了人我在有他这中大来😀"]];

function page({ int, pick, many, word, words, next }, scripts, size) {
  const article = () => {
    const letters = pick(scripts);
    return {
      id: word(HEX, 32, 32),
      title: words(int(2, 8), letters),
      body: words(int(10, 150), letters),
      author: { id: word(HEX, 16, 16), name: words(2, letters), url: `https://example.com/${word()}/${word()}` },
      tags: many(int(0, 5), () => word(letters)),
      labels: new Map(many(int(0, 3), () => [word(), word(letters)])),
      created: BigInt(1_700_000_000_000 + int(0, 1e10)),
      draft: next() < 0.2,
    };
  };
  return { articles: many(20 * size, article), nextPageToken: word(HEX, 48, 48) };
}

/**
 * Spans of a trace: many small key-value messages, with short ids and times in nanoseconds.
 * @param {ReturnType<typeof seeded>} random
 * @param {number} size
 */
function batch({ int, pick, many, word, next }, size) {
  const keys = many(40, () => `${word()}.${word()}`);
  const data = [
    () => ({ case: "text", value: word() }),
    () => ({ case: "text", value: `/${word()}/${word(HEX, 8, 24)}` }),
    () => ({ case: "count", value: BigInt(int(0, 10 ** int(1, 6))) }),
    () => ({ case: "flag", value: next() < 0.5 }),
    () => ({ case: "ratio", value: next() }),
  ];
  const attributes = (count) => many(count, () => ({ key: pick(keys), value: { kind: pick(data)() } }));
  const id = (length) => Uint8Array.from(many(length, () => int(0, 255)));
  const time = () => 1_700_000_000_000_000_000n + BigInt(int(0, 1e12));
  const span = () => ({
    traceId: id(16),
    spanId: id(8),
    parentId: id(next() < 0.8 ? 8 : 0),
    name: `${word()} ${word()}`,
    role: pick(["ROLE_SERVER", "ROLE_CLIENT"]),
    startNanos: time(),
    endNanos: time(),
    attributes: attributes(int(3, 12)),
    events: many(int(0, 2), () => ({ nanos: time(), name: word(), attributes: attributes(int(0, 3)) })),
  });
  return { resource: attributes(8), spans: many(50 * size, span) };
}

const WIDE = 120;
const WIDE_TYPES = ["int32", "string", "bool", "double"];
const CODES = 300;
const lines = (count, line) => Array.from({ length: count }, (_, index) => `  ${line(index)}\n`).join("");
const own = (name) => readFileSync(join(BENCH, "schemas", `${name}.proto`), "utf8");

/** `init(random, size)` gives the value; `size` multiplies it, for the check that time is linear. */
const OWN = [
  {
    name: "people",
    root: "people.Book",
    schema: own("people"),
    init: ({ many, words, word, int, next, pick }, size) => ({
      person: many(100 * size, () => ({
        name: words(2),
        id: int(1, 1e6),
        email: next() < 0.8 ? `${word()}@example.com` : undefined,
        phone: many(int(0, 3), () => ({ number: `555-${int(1000, 9999)}`, type: pick(["MOBILE", "HOME", "WORK"]) })),
      })),
    }),
  },
  {
    name: "strings",
    root: "articles.Page",
    schema: own("articles"),
    init: (random, size) => page(random, [LATIN], size),
  },
  {
    name: "unicode",
    root: "articles.Page",
    schema: own("articles"),
    init: (random, size) => page(random, SCRIPTS, size),
  },
  { name: "telemetry", root: "telemetry.Batch", schema: own("telemetry"), init: batch },
  {
    name: "sparse",
    root: "sparse.Rows",
    schema: `syntax = "proto3";\npackage sparse;\nmessage Rows { repeated Row rows = 1; }\nmessage Row {\n${lines(WIDE, (i) => `optional ${WIDE_TYPES[i % 4]} f${i} = ${i + 1};`)}}\n`,
    init({ many, int, word, next }, size) {
      const field = (i) => [`f${i}`, [int(0, 1000), word(), true, next()][i % 4]];
      return { rows: many(50 * size, () => Object.fromEntries(many(6, () => field(int(0, WIDE - 1))))) };
    },
  },
  {
    name: "deep",
    root: "tree.Node",
    schema: own("tree"),
    init({ many, int, word }, size) {
      const chain = (left) => ({ id: int(1, 5000), label: word(), next: left > 1 ? chain(left - 1) : undefined });
      return { children: many(5, () => chain(60 * size)) };
    },
  },
  {
    name: "enums",
    root: "enums.Log",
    schema: `syntax = "proto3";\npackage enums;\nmessage Log { repeated Event events = 1; }\nmessage Event { Code code = 1; uint32 count = 2; repeated Code causes = 3; }\nenum Code {\n${lines(CODES, (i) => `CODE_${i} = ${i};`)}}\n`,
    init({ many, int }, size) {
      const code = () => `CODE_${int(0, CODES - 1)}`;
      return { events: many(100 * size, () => ({ code: code(), count: int(1, 500), causes: many(int(0, 3), code) })) };
    },
  },
  {
    name: "numbers",
    root: "series.Series",
    schema: own("series"),
    init: ({ many, next, int }, size) => ({
      values: many(250 * size, () => next() * 1000),
      errors: many(250 * size, () => Math.fround(next())),
      deltas: many(250 * size, () => int(-1e5, 1e5)),
      times: many(250 * size, (i) => BigInt(1_700_000_000_000 + i * 1000 + int(0, 999))),
    }),
  },
].map((workload) => ({ ...workload, make: (size = 1) => workload.init(seeded(7), size) }));

const SHARED = [
  ["small", "Test"],
  ["vector-tile", "vector_tile.Tile"],
  ["mixed", "perf.v1.PerfMessage"],
  ["google-message1", "benchmarks.proto2.GoogleMessage1"],
  ["google-message2", "benchmarks.proto2.GoogleMessage2"],
  ["pprof", "perftools.profiles.Profile"],
]
  .map(([name, root]) => ({ name, root, folder: join(BENCH, "../../shared/workloads", name) }))
  .filter(({ folder }) => existsSync(folder))
  .map(({ name, root, folder }) => ({
    name,
    root,
    isPublic: true,
    schema: readFileSync(join(folder, "schema.proto"), "utf8"),
    bytes: readFileSync(join(folder, "payload.bin")),
  }));

export const WORKLOADS = [...SHARED, ...OWN];
