import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";
import { generate } from "../../index.js";
import { ROOT, protocEncode } from "../support/protoc.js";
import { RESOLUTIONS, typecheck } from "../support/typecheck.js";
import { SUCCESS, project } from "./project.js";

/** The names that generated code declares or uses without declaring them, apart from those that a schema gave it. */
function namesInGeneratedCode() {
  const folder = join(ROOT, "test/gen/speed/core");
  const texts = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => readFileSync(join(folder, name), "utf8"));
  const names = new Set();
  function visit(node) {
    if (ts.isIdentifier(node) && (ts.isParameter(node.parent) || ts.isVariableDeclaration(node.parent)))
      names.add(node.text);
    ts.forEachChild(node, visit);
  }
  for (const text of texts) visit(ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest, true));
  return [...names].filter((name) => /^[a-z]+$/.test(name));
}

const { FirstKeyword, LastKeyword } = ts.SyntaxKind;
const KEYWORDS = Array.from({ length: LastKeyword - FirstKeyword + 1 }, (_, i) => ts.tokenToString(FirstKeyword + i));
const GLOBALS =
  `Array BigInt Boolean Error Exclude Infinity Map Math NaN Number Object Omit Partial Pick Promise Readonly
  ReadonlyMap Record Set String Symbol Uint8Array`.split(/\s+/);
const HOSTS = "arguments eval exports globalThis require __dirname __esModule".split(" ");
const MEMBERS = "case default gen make parse schema then toJSON typeName value values length".split(" ");
const WORDS = [
  ...new Set([
    ...KEYWORDS,
    ...HOSTS,
    ...MEMBERS,
    ...namesInGeneratedCode(),
    ...Object.getOwnPropertyNames(Object.prototype),
  ]),
];

const each = (line, words = WORDS) => words.map((word, index) => line(word, index + 1)).join("\n");
const BYTES = Array.from({ length: 256 }, (_, byte) => byte);
const TEXTS = [
  "\uFEFFa😀",
  "'\"\n",
  "*/ throw 1; /*",
  "`${a}`",
  "\\",
  "\u2028 throw 1;",
  "</script>",
  "@ts-expect-error",
  "# sourceMappingURL=x",
];

/** Each word in each place that a name can have, in a file that uses each construct of the templates. */
const SCHEMA = `syntax = "proto2";
  package p;
  import "google/protobuf/timestamp.proto";
  import "globals.proto";
  message Scalars { ${each((word, n) => `optional int32 ${word} = ${n} [json_name = "j${n}"];`)} }
  message Parts {
    ${each((word, n) => `${n % 2 ? "optional" : "repeated"} .p.Host ${word} = ${n} [json_name = "j${n}"];`, Object.getOwnPropertyNames(Object.prototype))}
  }
  message Cases { oneof constructor_ { ${each((word, n) => `int32 ${word} = ${n} [json_name = "j${n}"];`)} } }
  message Values { enum Word { ${each(
    (word, n) => `${word} = ${n};`,
    WORDS.filter((word) => !/^(option|reserved)$/.test(word)),
  )} } }
  message Host { extensions 1 to 999; }
  extend Host { ${each((word, n) => `optional int32 ${word} = ${n};`)} }
  service Calls { ${each((word) => `rpc ${word}(.p.Host) returns (.p.Host);`)} }
  message Texts {
    ${each((text, n) => `// ${text}\noptional string t${n} = ${n} [default = ${JSON.stringify(text)}, json_name = ${JSON.stringify(text)}];`, TEXTS)}
  }
  message Uses {
    ${each((word, n) => `optional .q.${word} g${n} = ${n};`, GLOBALS)}
    map<int64, bytes> map = 100;
    optional double nan = 101 [default = nan];
    optional float inf = 102 [default = -inf];
    optional bytes data = 103 [default = "${BYTES.map((byte) => `\\x${byte.toString(16)}`).join("")}"];
    repeated .p.Values.Word words = 104;
    optional google.protobuf.Timestamp time = 105;
  }`;

const user = project({
  "words.proto": SCHEMA,
  "globals.proto": `syntax = "proto3";
    package q;
    ${each((word) => `message ${word} { map<string, bytes> map = 1; double real = 2; oneof one { sint64 long = 3; } }`, GLOBALS)}`,
  "out/commonjs/package.json": '{ "type": "commonjs" }',
});

const VARIANTS = {
  module: {},
  commonjs: { target: ["js", "dts"], jsImportStyle: "legacy_commonjs", optimize: "size", fieldNames: "snake" },
};

beforeAll(async () => {
  for (const [name, options] of Object.entries(VARIANTS)) {
    const files = await generate([user.path("words.proto")], {
      includes: [user.root],
      includeImports: true,
      ...options,
    });
    for (const { path, content } of files) {
      const code = path.endsWith("_piqi.ts") && transformSync(content, { loader: "ts" }).code;
      user.write({
        [`out/${name}/${path}`]: content,
        ...(code && { [`out/${name}/${path.replace(/ts$/, "js")}`]: code }),
      });
    }
  }
});

test("no name or text of a schema keeps the output from type-checking", () => {
  expect(typecheck([user.path("out")], { ...RESOLUTIONS.nodenext, skipLibCheck: false })).toBe("");
});

test("nor from running", () => {
  const encode = (type, text) => [...protocEncode("words.proto", `p.${type}`, text, user.root)];
  const samples = {
    Scalars: encode(
      "Scalars",
      each((word, n) => `${word}: ${n}`),
    ),
    Parts: encode("Parts", "constructor {} toString {} valueOf {} __proto__ {}"),
    Cases: encode("Cases", "__proto__: 1"),
    Uses: encode(
      "Uses",
      `${each((_, n) => `g${n} { real: -0.0 map { key: "k" value: "v" } long: 1 }`, GLOBALS)} words: [toString, __proto__]`,
    ),
  };
  user.write({
    "main.js": `import assert from "node:assert/strict";
      import { json, textproto } from "piqits/runtime";
      for (const name of ${JSON.stringify(Object.keys(VARIANTS))}) {
        const types = await import(\`./out/\${name}/words_piqi.js\`);
        for (const [type, bytes] of Object.entries(${JSON.stringify(samples)})) {
          const { make, parse, gen } = types[type];
          assert.equal(gen(make({})).length, 0, type);
          assert.equal(gen(make({}), json), "{}", type);
          const value = make(parse(Uint8Array.from(bytes)));
          assert.deepEqual([...gen(value)], bytes, type);
          for (const format of [json, textproto]) assert.deepEqual([...gen(parse(gen(value, format), format))], bytes, type);
        }
        const extensions = Object.values(types).filter((item) => item.extendee !== undefined);
        assert.equal(extensions.length, ${WORDS.length});
        assert.equal(Object.keys(types.Calls.methods).length, ${WORDS.length});
        const texts = ${JSON.stringify(TEXTS)};
        assert.deepEqual(texts.map((_, i) => types.Texts[\`get_t\${i + 1}\`](types.Texts.make())), texts);
        assert.deepEqual([types.Uses.get_nan({}), types.Uses.get_inf({}), ...types.Uses.get_data({})], [NaN, -Infinity, ${BYTES}]);
      }`,
  });
  expect(user.node("main.js")).toMatchObject(SUCCESS);
});
