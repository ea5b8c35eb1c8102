// How each contender is generated and called. `source` is a module that exports its operations on one root type.
// `takes` leaves out the rows that a contender cannot do.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { PROTOC, peerCommand, run, runPlugin } from "../support.js";

const lastName = (root) => root.split(".").at(-1);
const generateWith = (plugin, options) => (folder, out) => runPlugin(plugin, folder, ["schema.proto"], out, options);

const piqitsSource = (root) => `
  import { protoJson } from "piqits/runtime";
  import { ${lastName(root)} as Root } from "./schema_piqi.js";
  export const parse = (bytes) => Root.parse(bytes);
  export const gen = (value) => Root.gen(value);
  export const parseJson = (text) => Root.parse(text, protoJson);
  export const genJson = (value) => Root.gen(value, protoJson);`;

/** @param {string} options */
const ours = (options = "") => ({ generate: generateWith("piqits", options), source: piqitsSource, isOurs: true });

export const CONTENDERS = {
  piqits: ours(),
  into: {
    ...ours(),
    source: (root) => `
      import { pb } from "piqits/runtime";
      import { ${lastName(root)} as Root } from "./schema_piqi.js";
      const options = { into: new Uint8Array(1 << 22) };
      export const parse = (bytes) => Root.parse(bytes);
      export const gen = (value) => Root.gen(value, pb, options);`,
    takes: (_workload, operation) => operation !== "parse",
  },
  "protobuf.js": {
    generate: (folder, out) =>
      run(peerCommand("pbjs"), [
        "-t",
        "static-module",
        "-w",
        "es6",
        "-r",
        folder,
        "-o",
        join(out, "schema.js"),
        join(folder, "schema.proto"),
      ]),
    source: (root) => `
      import types from "./schema.js";
      const Root = types.${root};
      export const parse = (bytes) => Root.decode(bytes);
      export const gen = (value) => Root.encode(value).finish();`,
  },
  pbf: {
    takes: ({ schema }) => !/^\s*\w+ group /m.test(schema),
    generate: (folder, out) =>
      writeFileSync(join(out, "schema.js"), run(peerCommand("pbf"), [join(folder, "schema.proto")])),
    source: (root) => `
      import { PbfReader, PbfWriter } from "pbf";
      import { read${lastName(root)} as read, write${lastName(root)} as write } from "./schema.js";
      export const parse = (bytes) => read(new PbfReader(bytes));
      export function gen(value) {
        const writer = new PbfWriter();
        write(value, writer);
        return writer.finish();
      }`,
  },
  "ts-proto": {
    generate: generateWith("ts-proto"),
    source: (root) => `
      import { ${lastName(root)} as Root } from "./schema.js";
      export const parse = (bytes) => Root.decode(bytes);
      export const gen = (value) => Root.encode(value).finish();`,
  },
  "Protobuf-ES": {
    generate: generateWith("Protobuf-ES"),
    source: (root) => `
      import { fromBinary, fromJsonString, toBinary, toJsonString } from "@bufbuild/protobuf";
      import { ${lastName(root)}Schema as Root } from "./schema_pb.js";
      export const parse = (bytes) => fromBinary(Root, bytes);
      export const gen = (value) => toBinary(Root, value);
      export const parseJson = (text) => fromJsonString(Root, text);
      export const genJson = (value) => toJsonString(Root, value);`,
  },
  "optimize=size": ours("optimize=size"),
  loaded: {
    isOurs: true,
    generate: (folder, out) =>
      run(PROTOC, [
        `-I${folder}`,
        "--include_imports",
        `--descriptor_set_out=${join(out, "set.binpb")}`,
        "schema.proto",
      ]),
    source: (root) => `
      import { readFileSync } from "node:fs";
      import { loadDescriptorSet } from "piqits/load";
      const Root = loadDescriptorSet(readFileSync(new URL("set.binpb", import.meta.url))).type("${root}");
      export const parse = (bytes) => Root.parse(bytes);
      export const gen = (value) => Root.gen(value);`,
  },
  "int64=number": ours("int64=number"),
  "int64=string": ours("int64=string"),
  "bare JSON": {
    generate() {},
    source: () => `
      export const parseJson = (text) => JSON.parse(text);
      export const genJson = (value) => JSON.stringify(value);`,
  },
};

/**
 * @param {string} contender
 * @param {{ schema: string }} workload
 * @param {string} [operation] Left out, it asks for any.
 * @returns {boolean}
 */
export function takes(contender, workload, operation) {
  return CONTENDERS[contender]?.takes?.(workload, operation) ?? true;
}
