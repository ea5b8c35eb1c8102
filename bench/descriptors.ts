// Loading a large descriptor set, and what validation costs.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { createFileRegistry, fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { buildSync } from "esbuild";
import { loadDescriptorSet } from "piqits/load";
import { validate } from "piqits/validate";
import {
  GOOGLE,
  LARGE_API,
  PROTOC,
  ROOT,
  largeApiFiles,
  printTable,
  run,
  runPlugin,
  scratch,
  timeInTurns,
} from "./support.js";

const folder = scratch("descriptors");

function setOf(includes: string[], files: string[], ...flags: string[]): Uint8Array {
  const out = join(folder, "set.binpb");
  run(PROTOC, [
    ...includes.map((path) => `-I${path}`),
    "--include_imports",
    `--descriptor_set_out=${out}`,
    ...flags,
    ...files,
  ]);
  return new Uint8Array(readFileSync(out));
}

const milliseconds = (seconds: number): string => (seconds * 1000).toFixed(0);
const kilobytes = (bytes: number): string => `${Math.round(bytes / 1000).toLocaleString("en")} kB`;

const loading = [[], ["--include_source_info"]].map((flags) => {
  const bytes = setOf([GOOGLE], largeApiFiles(), ...flags);
  const parsed = fromBinary(FileDescriptorSetSchema, bytes);
  const tasks = {
    ours: () => loadDescriptorSet(bytes),
    all() {
      const { type, typeNames } = loadDescriptorSet(bytes);
      for (const name of typeNames) type(name);
    },
    theirs: () => createFileRegistry(fromBinary(FileDescriptorSetSchema, bytes)),
    registryAlone: () => createFileRegistry(parsed),
  };
  const times: Record<string, number> = timeInTurns(tasks, 15);
  return [
    `${kilobytes(bytes.length)}${flags.length > 0 ? ", with comments" : ""}`,
    ...Object.values(times).map(milliseconds),
  ];
});
const head = [
  "set",
  "`loadDescriptorSet`",
  "and every module",
  "`fromBinary` and `createFileRegistry`",
  "`createFileRegistry` alone",
];
printTable(`Loading \`${LARGE_API}\`, in ms`, head, loading);

const RULES = [join(ROOT, "test/fixtures/rules"), join(ROOT, "../shared/protovalidate")];
const Signup = loadDescriptorSet(setOf(RULES, ["signup.proto"])).type("rules.Signup");
const value = Signup.make({
  emailAddress: "ada@example.com",
  homeAddress: { postalCode: "12345" },
  nickNames: ["Ada", "AL"],
  paidBy: { case: "cardNumber", value: "1234" },
});
const repeat = (count: number, call: () => unknown) => () => Array.from({ length: count }, call);
const { first } = timeInTurns({ first: () => validate(Signup, value) }, 1);
const { later } = timeInTurns({ later: repeat(1000, () => validate(Signup, value)) }, 15);

runPlugin("piqits", RULES.join(":"), ["signup.proto"], folder, "descriptors=true");
function gzipped(name: string, from: string, call: string): string {
  const entry = join(folder, "entry.js");
  writeFileSync(
    entry,
    `import { Signup } from "./signup_piqi"; import { ${name} } from "piqits/${from}"; console.log(${call});`,
  );
  const [{ contents }] = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  }).outputFiles;
  return kilobytes(gzipSync(contents, { level: 9 }).length);
}
printTable(
  "Descriptors and validation",
  ["", "cost"],
  [
    ["the first `validate` of a type", `${milliseconds(first)} ms`],
    ["each later one", `${milliseconds(later)} µs`],
    ["a bundle with the module and its descriptors, in gzip", gzipped("pb", "runtime", "Signup")],
    ["the same with `optionsOf`", gzipped("optionsOf", "runtime/descriptors", "optionsOf(Signup)")],
    ["the same with `validate`", gzipped("validate", "validate", "validate(Signup)")],
    ["a bundle with `loadDescriptorSet` alone", gzipped("loadDescriptorSet", "load", "loadDescriptorSet")],
  ],
);
