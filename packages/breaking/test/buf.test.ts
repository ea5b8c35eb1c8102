// Pairs of .proto files for each rule of buf's WIRE and WIRE_JSON, judged by `buf breaking` and by us.
import { beforeAll, expect, it } from "vitest";
import { project } from "../../../test/generator/project.js";
import { compileProto } from "../../proto/src/index.js";
import { breakingChanges } from "../src/index.js";

const m = (body) => `message M { ${body} }`;
const e = (body) => `enum E { A = 0; ${body} }`;
const two = (body) => `syntax = "proto2"; ${body}`;
const edition = (body) => `edition = "2023"; ${body}`;
const rpc = (body) => `message A { int32 a = 1; } message B { string a = 1; } service S { rpc ${body} }`;
const NAMED = 'edition = "2026"; import "google/protobuf/json_enumvalue_options.proto";';

/** buf's rule, the two files, and where we differ on purpose: what we say for binary, and for binary with ProtoJSON. */
const PAIRS = [
  ["", m("int32 a = 1;"), m("int32 a = 1; string b = 2;")],
  ["", m("int32 a = 1; int32 b = 2;"), m("int32 b = 2; int32 a = 1;")],
  ["", e(""), e("B = 1;")],
  ["", m("int32 a = 1; int32 b = 2;"), m('int32 a = 1; reserved 2; reserved "b";')],
  ["", e("B = 1;"), e('reserved 1; reserved "B";')],
  ["", m("repeated int32 a = 1;"), m("repeated int32 a = 1 [packed = false];")],
  ["", m("int32 a = 1;"), m("optional int32 a = 1;")],
  ["", m("oneof o { int32 a = 1; }"), m("oneof o { int32 a = 1; int32 b = 2; }")],
  ["", m("reserved 1 to 5;"), m("reserved 1 to 2, 3 to 9;")],
  ["", rpc("R(A) returns (B);"), rpc("R(A) returns (B); rpc Q(A) returns (A);")],
  ["ENUM_VALUE_NO_DELETE_UNLESS_NUMBER_RESERVED", e("B = 1;"), e("")],
  ["ENUM_VALUE_NO_DELETE_UNLESS_NUMBER_RESERVED", e("B = 1;"), e("B = 2;")],
  ["ENUM_VALUE_NO_DELETE_UNLESS_NAME_RESERVED", e("B = 1;"), e("reserved 1;")],
  ["ENUM_VALUE_SAME_NAME", e("B = 1;"), e("C = 1;")],
  ["ENUM_VALUE_SAME_NAME", e("option allow_alias = true; B = 1; C = 1;"), e("B = 1;")],
  [
    "ENUM_VALUE_SAME_JSON_NAME",
    `${NAMED} enum E { E_A = 0; }`,
    `${NAMED} enum E { E_A = 0 [(pb.enumvalue.json).string = "a"]; }`,
  ],
  ["FIELD_NO_DELETE_UNLESS_NUMBER_RESERVED", m("int32 a = 1;"), m("")],
  ["FIELD_NO_DELETE_UNLESS_NUMBER_RESERVED", m("int32 a = 1;"), m("int32 a = 2;")],
  ["FIELD_NO_DELETE_UNLESS_NAME_RESERVED", m("int32 a = 1;"), m("reserved 1;")],
  ["FIELD_SAME_NAME", m("int32 a = 1;"), m("int32 b = 1;")],
  ["FIELD_SAME_NAME", m("int32 a = 1;"), m('int32 b = 1 [json_name = "a"];')],
  ["FIELD_SAME_JSON_NAME", m("int32 a_b = 1;"), m('int32 a_b = 1 [json_name = "x"];')],
  ["FIELD_SAME_DEFAULT", two(m("optional int32 a = 1 [default = 1];")), two(m("optional int32 a = 1 [default = 2];"))],
  ["FIELD_SAME_DEFAULT", two(m('optional string a = 1 [default = "a"];')), two(m("optional string a = 1;"))],
  [
    "FIELD_SAME_DEFAULT",
    two(`enum E { A = 0; B = 1; } ${m("optional E e = 1;")}`),
    two(`enum E { B = 1; A = 0; } ${m("optional E e = 1;")}`),
  ],
  ["FIELD_SAME_ONEOF", m("int32 a = 1; int32 b = 2;"), m("oneof o { int32 a = 1; int32 b = 2; }")],
  ["FIELD_SAME_ONEOF", m("oneof o { int32 a = 1; int32 b = 2; }"), m("oneof o { int32 a = 1; } int32 b = 2;")],
  ["FIELD_WIRE_COMPATIBLE_CARDINALITY", m("int32 a = 1;"), m("repeated int32 a = 1;")],
  ["FIELD_WIRE_JSON_COMPATIBLE_CARDINALITY", m("repeated string a = 1;"), m("string a = 1;")],
  ["FIELD_WIRE_COMPATIBLE_TYPE", m("int32 a = 1;"), m("string a = 1;")],
  ["FIELD_WIRE_COMPATIBLE_TYPE", m("int32 a = 1;"), m("sint32 a = 1;")],
  ["FIELD_WIRE_COMPATIBLE_TYPE", m("float a = 1;"), m("double a = 1;")],
  ["FIELD_WIRE_COMPATIBLE_TYPE", m("bytes a = 1;"), m("string a = 1;")],
  ["FIELD_WIRE_COMPATIBLE_TYPE", m("map<string, int32> a = 1;"), m("map<int32, int32> a = 1;")],
  ["FIELD_WIRE_COMPATIBLE_TYPE", `${m("N a = 1;")} message N {}`, `${m("O a = 1;")} message O {}`],
  [
    "FIELD_WIRE_COMPATIBLE_TYPE",
    edition(m("M a = 1;")),
    edition(m("M a = 1 [features.message_encoding = DELIMITED];")),
  ],
  ["FIELD_WIRE_JSON_COMPATIBLE_TYPE", m("fixed32 a = 1;"), m("fixed64 a = 1;")],
  ["FILE_SAME_PACKAGE", m(""), `package moved; ${m("")}`],
  ["MESSAGE_SAME_REQUIRED_FIELDS", two(m("")), two(m("required int32 a = 1;"))],
  ["MESSAGE_SAME_REQUIRED_FIELDS", two(m("required int32 a = 1;")), two(m("optional int32 a = 1;"))],
  ["MESSAGE_SAME_REQUIRED_FIELDS", two(m("required int32 a = 1;")), two(m('reserved 1; reserved "a";'))],
  ["RESERVED_ENUM_NO_DELETE", e("reserved 1 to 3;"), e("reserved 1, 3;")],
  ["RESERVED_MESSAGE_NO_DELETE", m("reserved 1;"), m("")],
  ["RESERVED_MESSAGE_NO_DELETE", m("reserved 1;"), m("int32 a = 1;")],
  ["RPC_SAME_CLIENT_STREAMING", rpc("R(A) returns (B);"), rpc("R(stream A) returns (B);")],
  ["RPC_SAME_SERVER_STREAMING", rpc("R(A) returns (stream B);"), rpc("R(A) returns (B);")],
  [
    "RPC_SAME_IDEMPOTENCY_LEVEL",
    rpc("R(A) returns (B) { option idempotency_level = NO_SIDE_EFFECTS; }"),
    rpc("R(A) returns (B);"),
  ],
  ["RPC_SAME_REQUEST_TYPE", rpc("R(A) returns (B);"), rpc("R(B) returns (B);")],
  ["RPC_SAME_RESPONSE_TYPE", rpc("R(A) returns (B);"), rpc("R(A) returns (A);")],

  // The rows of the table in docs/breaking.md, in its order.
  ["", m("int64 a = 1;"), m("uint64 a = 1;"), [true, true]],
  ["FIELD_WIRE_JSON_COMPATIBLE_TYPE", m("int32 a = 1;"), m("int64 a = 1;"), [true, true]],
  ["FIELD_WIRE_JSON_COMPATIBLE_TYPE", m("string a = 1;"), m("bytes a = 1;"), [true, true]],
  [
    "FIELD_WIRE_JSON_COMPATIBLE_CARDINALITY",
    m("message AEntry { string key = 1; int32 value = 2; } repeated AEntry a = 1;"),
    m("map<string, int32> a = 1;"),
    [true, true],
  ],
  ["FIELD_SAME_NAME", m("int32 a = 1; int32 b = 2;"), m("int32 a = 2; int32 b = 1;"), [true, true]],
  ["", rpc("R(A) returns (B);"), rpc("Q(A) returns (B);"), [true, true]],
  ["", `${m("")} message N {}`, m(""), [true, true]],
  ["FIELD_SAME_ONEOF", m("int32 a = 1;"), m("oneof o { int32 a = 1; }"), [false, false]],
  [
    "FIELD_WIRE_COMPATIBLE_TYPE",
    `${m("N a = 1;")} message N {} message O {}`,
    `${m("O a = 1;")} message N {} message O {}`,
    [false, false],
  ],
  ["FIELD_WIRE_COMPATIBLE_TYPE", `${m("E a = 1;")} ${e("")}`, `${m("F a = 1;")} enum F { A = 0; }`, [false, false]],
  ["RESERVED_MESSAGE_NO_DELETE", m('reserved "a";'), m(""), [false, true]],
  [
    "MESSAGE_SAME_JSON_FORMAT",
    edition(m("")),
    edition(m("option features.json_format = LEGACY_BEST_EFFORT;")),
    [false, false],
  ],
  [
    "ENUM_SAME_JSON_FORMAT",
    edition(e("")),
    edition(e("option features.json_format = LEGACY_BEST_EFFORT;")),
    [false, false],
  ],
];

/** Each pair is a file in a package of its own, so that one run of each tool judges them all. */
function source(text, index) {
  const [, syntax = 'syntax = "proto3";', rest] = /^((?:syntax|edition) = "\w+";)?(.*)$/.exec(text);
  return `${syntax} ${rest.includes("package moved") ? "" : `package p${index};`} ${rest}`;
}

const names = PAIRS.map((_, index) => `f${index}.proto`);
const CATEGORIES = { WIRE: ["pb"], WIRE_JSON: ["pb", "protojson"] };
let user, theirs, older, newer;

beforeAll(() => {
  user = project();
  for (const [side, folder] of ["old", "new"].entries()) {
    user.write(
      Object.fromEntries(PAIRS.map((pair, index) => [`${folder}/${names[index]}`, source(pair[side + 1], index)])),
    );
  }
  theirs = Object.keys(CATEGORIES).map((category) => {
    user.write({ "new/buf.yaml": `version: v2\nbreaking:\n  use: [${category}]\n` });
    const { stdout, stderr } = user.buf("breaking", "new", "--against", "old", "--error-format", "json");
    expect(stderr).toBe("");
    return stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  });
  [older, newer] = ["old", "new"].map((folder) => compileProto(names, { includes: [user.path(folder)] }));
});

it.each(PAIRS.map((pair, index) => [...pair.slice(0, 3), index]))("%s: %s → %s", (rule, _old, _new, index) => {
  const rules = theirs.map((all) => all.filter(({ path }) => path === `new/${names[index]}`).map(({ type }) => type));
  if (rule === "") expect(rules.flat()).toEqual([]);
  else expect(rules.flat()).toContain(rule);
  const ours = Object.values(CATEGORIES).map(
    (formats) => breakingChanges([older[index]], [newer[index]], { formats }).length > 0,
  );
  const [agreed, different] = [rules.map((found) => found.length > 0), PAIRS[index][3]];
  expect(ours).toEqual(different ?? agreed);
  if (different) expect(different).not.toEqual(agreed);
});

it("has a pair for each rule of the two categories", () => {
  const listed = user.buf("config", "ls-breaking-rules", "--version", "v2").stdout.split("\n");
  const rules = listed.filter((line) => /^\w+ +[A-Z, ]*\bWIRE/.test(line)).map((line) => line.split(" ")[0]);
  expect(new Set(PAIRS.map(([rule]) => rule).filter(Boolean))).toEqual(new Set(rules));
});
