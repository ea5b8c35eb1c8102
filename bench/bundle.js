// The size of a browser program that makes, writes and reads the example's Person.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { ROOT, peerCommand, printTable, run, runPlugin, scratch } from "./support.js";

const EXAMPLE = join(ROOT, "examples/addressbook");
const INIT = (type) => `{ name: "Ada", id: 1, phone: [{ number: "555", type: ${type} }] }`;
const plugin = (name, options) => (out) => runPlugin(name, EXAMPLE, ["addressbook.proto"], out, options);
const ours = `import { Person } from "./addressbook_piqi"; console.log(Person.parse(Person.gen(Person.make(${INIT('"WORK"')}))));`;

const PROGRAMS = {
  piqits: [plugin("piqits"), ours],
  "piqits, `optimize=size`": [plugin("piqits", "optimize=size"), ours],
  "ts-proto": [
    plugin("ts-proto"),
    `import { Person } from "./addressbook"; console.log(Person.decode(Person.encode(Person.create(${INIT(2)})).finish()));`,
  ],
  "protobuf-ts": [
    plugin("protobuf-ts"),
    `import { Person } from "./addressbook"; console.log(Person.fromBinary(Person.toBinary(Person.create(${INIT(2)}))));`,
  ],
  "protobuf.js": [
    (out) =>
      run(peerCommand("pbjs"), [
        "-t",
        "static-module",
        "-w",
        "es6",
        "-o",
        join(out, "addressbook.js"),
        join(EXAMPLE, "addressbook.proto"),
      ]),
    `import { contacts } from "./addressbook"; const { Person } = contacts;
     console.log(Person.decode(Person.encode(Person.create(${INIT(2)})).finish()));`,
  ],
  "Protobuf-ES": [
    plugin("Protobuf-ES"),
    `import { create, fromBinary, toBinary } from "@bufbuild/protobuf"; import { PersonSchema } from "./addressbook_pb";
     console.log(fromBinary(PersonSchema, toBinary(PersonSchema, create(PersonSchema, ${INIT(2)}))));`,
  ],
};

export function bundle() {
  const rows = Object.entries(PROGRAMS).map(([name, [generate, contents]], index) => {
    const resolveDir = scratch(`bundle/${index}`);
    generate(resolveDir);
    const options = { stdin: { contents, resolveDir }, bundle: true, minify: true, format: "esm", write: false };
    const [{ contents: code }] = buildSync(options).outputFiles;
    return [name, code.length.toLocaleString("en"), gzipSync(code, { level: 9 }).length.toLocaleString("en")];
  });
  printTable("Bundle, in bytes", ["", "minified", "gzip"], rows);
}
