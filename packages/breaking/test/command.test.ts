import { describe, expect, it } from "vitest";
import { project } from "../../../test/generator/project.js";
import { loadSchemas } from "../../schemas/src/index.js";
import { breakingChanges } from "../src/index.js";

const record = (...fields) =>
  `.record [ .name person\n${fields.map((field) => `    .field [ ${field} ]\n`).join("")}]\n`;
const [NAME, CITY, AGE] = [".name name .type string", ".name city .type string", ".name age .type int32 .optional"];

describe("piqits breaking", () => {
  const user = project({
    "old.piqi": record(NAME, CITY),
    "swapped.piqi": record(CITY, NAME),
    "added.piqi": record(NAME, CITY, AGE),
    "v1/shop/order.proto": 'syntax = "proto3";\nimport "shop/money.proto";\nmessage Order { Money total = 1; }',
    "v1/shop/money.proto": 'syntax = "proto3";\nmessage Money {\n  int32 cents = 1;\n}',
    "v2/shop/order.proto": 'syntax = "proto3";\nimport "shop/money.proto";\nmessage Order { Money total = 1; }',
    "v2/shop/money.proto": 'syntax = "proto3";\nmessage Money {\n  int64 cents = 1;\n}',
  });

  it("names the place, the formats and the direction of each finding", () => {
    expect(user.piqits("breaking", "old.piqi", "swapped.piqi")).toMatchObject({
      status: 1,
      stderr: "",
      stdout:
        "swapped.piqi:2:12: swapped/person.city: its number changed from 2 to 1; breaks pb, pib, backward and forward\n" +
        "swapped.piqi:3:12: swapped/person.name: its number changed from 1 to 2; breaks pb, pib, backward and forward\n",
    });
  });

  it("passes an addition, and what breaks only formats that are not in use", () => {
    expect(user.piqits("breaking", "old.piqi", "added.piqi")).toMatchObject({ status: 0, stdout: "", stderr: "" });
    expect(
      user.piqits("breaking", "--format", "json,xml", "--format", "piq", "--json", "old.piqi", "swapped.piqi"),
    ).toMatchObject({ status: 0, stdout: "[]\n" });
  });

  it("compares folders, each with its own imports, and gives JSON", () => {
    const { status, stdout } = user.piqits("breaking", "--json", "--format", "pb", "v1", "v2");
    const finding = { rule: "type_changed", subject: "Money.cents", message: "its type changed from int32 to int64" };
    expect([status, JSON.parse(stdout)]).toEqual([
      1,
      [{ file: "v2/shop/money.proto", line: 3, column: 3, ...finding, formats: ["pb"], directions: ["forward"] }],
    ]);
    expect(user.piqits("breaking", "--direction", "backward", "v1", "v2").status).toBe(0);
  });

  it("takes a folder of -I that holds one side as that side's root", () => {
    const { stdout } = user.piqits("breaking", "-I", "v1", "-I", "v2", "v1/shop/order.proto", "v2/shop/order.proto");
    expect(stdout).toMatch(/^v2.shop.money.proto:3:3: Money.cents: its type changed from int32 to int64/);
  });

  it("refuses a format or a file that does not exist", () => {
    expect(user.piqits("breaking", "--format", "yaml", "old.piqi", "old.piqi")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("protojson"),
    });
    expect(user.piqits("breaking", "gone.piqi", "old.piqi")).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("gone.piqi: cannot read"),
    });
  });
});

/** Each finding in short, for two files of these kinds. */
async function changes([oldEnding, oldText], [newEnding, newText], options = {}) {
  const user = project({ [`old/a.${oldEnding}`]: oldText, [`new/a.${newEnding}`]: newText });
  const [older, newer] = await Promise.all(
    [`old/a.${oldEnding}`, `new/a.${newEnding}`].map((file) =>
      loadSchemas([user.path(file)], { includes: [user.path(file.slice(0, 3))] }),
    ),
  );
  const findings = breakingChanges(older, newer, { sameModule: true, ...options });
  return findings
    .map(
      ({ rule, subject, formats, directions }) =>
        `${rule} ${subject} ${formats.length === 7 ? "all" : formats} ${directions}`,
    )
    .sort();
}

const TEXT = "json,protojson,xml,piq,textproto";
const variant = (...options) =>
  `.variant [ .name v ${options.map((option) => `.option [ .name ${option} ]`).join(" ")} ]`;
const func = (body) => `.function [ .name f ${body} ]`;

it.each([
  [record(NAME, CITY), record(`${CITY} .code 2`, `${NAME} .code 1`), []],
  [record(NAME), record(NAME, CITY), ["required_added a/person.city all backward"]],
  [record(NAME, AGE), record(NAME), ["removed a/person.age all backward"]],
  [record(NAME, CITY), record(NAME), ["removed a/person.city all backward", "removed a/person.city all forward"]],
  [
    record(AGE, NAME),
    record(`${NAME} .code 2`, ".name born .type string .optional .code 1"),
    [`name_changed a/person.born ${TEXT} backward,forward`, "type_changed a/person.born pb,pib backward,forward"],
  ],
  [
    record(NAME),
    record('.name title .type string .json-name "name" .piq-alias name'),
    ["name_changed a/person.title piq forward", "name_changed a/person.title protojson,xml,textproto backward,forward"],
  ],
  [record(`${AGE} .default 1`), record(`${AGE} .default 2`), ["default_changed a/person.age all backward,forward"]],
  [record(AGE), record(AGE.replace("optional", "required")), ["mode_changed a/person.age all backward"]],
  [record(AGE), `.alias [ .name years .type int32 ] ${record(AGE.replace("int32", "years"))}`, []],
  [record(AGE), record(AGE.replace("int32", "int32-fixed")), ["type_changed a/person.age pb,pib backward,forward"]],
  [record(NAME), record(NAME).replace("person", "human"), ["removed a/person all backward"]],
  [variant("a", "b .type int"), variant("a", "b .type int", "c"), []],
  [variant("a", "b .type int"), variant("a"), ["removed a/v.b all backward"]],
  [variant("a"), variant("a .type int"), ["type_changed a/v.a all backward,forward"]],
  [
    ".enum [ .name e .option [ .name a ] .option [ .name b ] ]",
    ".enum [ .name e .option [ .name b ] ]",
    ["number_changed a/e.b pb,pib backward,forward", "removed a/e.a all backward"],
  ],
  [
    ".enum [ .name e .option [ .name a .code 1 ] .option [ .name b .code 2 ] ]",
    ".enum [ .name e .option [ .name a .code 1 ] .option [ .name b .code 1 ] ]",
    ["number_changed a/e.b pb,pib backward,forward", "number_reused a/e.b all backward"],
  ],
  [record(`${NAME} .piq-format.word`), record(NAME), ["type_changed a/person.name piq backward"]],
  [".list [ .name l .type int32 ]", ".list [ .name l .type string ]", ["type_changed a/l.elem all backward,forward"]],
  [`${func(".input int")} .function [ .name g ]`, func(".input int"), ["removed a.g all backward"]],
  [func(".input int"), func(".input int .output int"), ["method_changed a.f all backward,forward"]],
])("in a .piqi: %#", async (before, after, expected) => {
  expect(await changes(["piqi", before], ["piqi", after])).toEqual(expected);
});

it("finds the members of a TypeScript union without keys reordered", async () => {
  const types = (members, literals) => [
    "ts",
    `/** @piqi */ export type Shape = ${members.join(" | ")};\n/** @piqi */ export type Size = ${literals};`,
  ];
  const members = ['{ kind: "dot" }', '{ kind: "line"; /** @key 1 */ length: number }'];
  expect(await changes(types(members, '"s" | "l"'), types(members.toReversed(), '"l" | "s" | "xl"'))).toEqual(
    ["Shape.dot", "Shape.line", "Size.l", "Size.s"].map(
      (subject) => `number_changed ${subject} pb,pib backward,forward`,
    ),
  );
});

it("finds two fields of one JSON name reordered", async () => {
  const [a, b] = ["optional int32 a_b = 1;", "optional string aB = 2;"];
  const file = (fields) => ["proto", `syntax = "proto2"; message M { ${fields} }`];
  expect(await changes(file(a + b), file(b + a))).toEqual(["name_reused M.aB protojson backward,forward"]);
});

it("compares across schema languages", async () => {
  const piqi = ["piqi", record(".name first-name .type string", AGE)];
  const proto = (age) => [
    "proto",
    `syntax = "proto2"; package p; message Person { required string first_name = 1; optional ${age} age = 2; }`,
  ];
  const ts = [
    "ts",
    "/** @piqi */ export interface Person { /** @key 1 */ firstName: string; /** @key 2 @encoding sint32 */ age?: number }",
  ];
  expect(await changes(piqi, proto("sint32"))).toEqual([]);
  expect(await changes(proto("int32"), piqi)).toEqual(["type_changed a/person.age pb,pib backward,forward"]);
  expect(await changes(ts, piqi, { formats: ["pb"] })).toEqual([]);
});

it("compares extensions, and well-known types by what they mean", async () => {
  const file = (type, number) => [
    "proto",
    `syntax = "proto2"; import "google/protobuf/${type.toLowerCase()}.proto";
    message M { optional google.protobuf.${type} t = 1; extensions 5 to 9; } extend M { optional int32 x = ${number}; }`,
  ];
  expect(await changes(file("Timestamp", 5), file("Duration", 6))).toEqual([
    "number_changed M.[x] pb,pib backward,forward",
    "type_changed M.t all backward,forward",
  ]);
});
