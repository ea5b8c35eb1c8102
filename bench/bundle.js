// The size of a browser program that makes, writes and reads the example's Person, and that of a whole large API.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { GOOGLE, LARGE_API, ROOT, largeApiFiles, peerCommand, printTable, run, runPlugin, scratch } from "./support.js";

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

/**
 * @param {string} contents
 * @param {string} resolveDir
 * @returns {string[]} The bundle's bytes: minified, and after gzip.
 */
function sizesOf(contents, resolveDir) {
  const options = { stdin: { contents, resolveDir }, bundle: true, minify: true, format: "esm", write: false };
  const [{ contents: code }] = buildSync(options).outputFiles;
  return [code, gzipSync(code, { level: 9 })].map(({ length }) => length.toLocaleString("en"));
}

/**
 * @param {string} optimize
 * @returns {string[]} The sizes of a bundle that exports everything of the large API.
 */
function largeApiSizes(optimize) {
  const out = scratch(`bundle/${optimize}`);
  runPlugin("piqits", GOOGLE, largeApiFiles(), out, `include_imports=true,optimize=${optimize}`);
  const files = readdirSync(join(out, LARGE_API));
  return sizesOf(files.map((file, index) => `export * as f${index} from "./${LARGE_API}/${file}";`).join("\n"), out);
}

const GREETER = join(ROOT, "examples/greeter");
const CALL = `console.log(await client.greet({ name: "Ada" }));`;
const ourClient = (
  protocol,
) => `import { createClient } from "piqits/runtime/${protocol}"; import { Greeter } from "./greeter_piqi";
  const client = createClient(Greeter, { baseUrl: "/" }); ${CALL}`;

/** Each with the plugin that generates its code. */
const CLIENTS = {
  "piqits, Connect and gRPC-Web": ["piqits", ourClient("connect")],
  "piqits, Twirp": ["piqits", ourClient("twirp")],
  "piqits, the messages alone": [
    "piqits",
    `import { GreetRequest, Greeting } from "./greeter_piqi"; console.log(Greeting.parse(GreetRequest.gen({ name: "Ada" })));`,
  ],
  "Protobuf-ES with connect-web, Connect": [
    "Protobuf-ES",
    `import { createClient } from "@connectrpc/connect"; import { createConnectTransport } from "@connectrpc/connect-web";
     import { Greeter } from "./greeter_pb";
     const client = createClient(Greeter, createConnectTransport({ baseUrl: "/", useBinaryFormat: true })); ${CALL}`,
  ],
};

export function bundle() {
  const rows = Object.entries(PROGRAMS).map(([name, [generate, contents]], index) => {
    const resolveDir = scratch(`bundle/${index}`);
    generate(resolveDir);
    return [name, ...sizesOf(contents, resolveDir)];
  });
  printTable("Bundle, in bytes", ["", "minified", "gzip"], rows);
  const clients = Object.entries(CLIENTS).map(([name, [generator, contents]], index) => {
    const resolveDir = scratch(`bundle/client-${index}`);
    runPlugin(generator, GREETER, ["greeter.proto"], resolveDir);
    return [name, ...sizesOf(contents, resolveDir)];
  });
  printTable("A browser's client of the greeter, in bytes", ["", "minified", "gzip"], clients);
  const large = ["speed", "size"].map((optimize) => [`\`optimize=${optimize}\``, ...largeApiSizes(optimize)]);
  printTable(`All of \`${LARGE_API}\`, in bytes`, ["", "minified", "gzip"], large);
}
