import { expect, it } from "vitest";
import { parseNodes } from "../../../runtime/src/formats/piq/syntax.js";
import { PiqiLoader } from "../src/index.js";
import { load } from "./support.js";

const times = (count, item) => Array.from({ length: count }, (_, i) => item(i)).join("\n");

const crossed = (n) =>
  `${times(n, (i) => `.record [ t${i} ]`)} .extend [ ${times(n, (i) => `.typedef t${i} .with.field [ a${i} int ]`)} ]`;
const nested = (n) =>
  `.enum [ e ${times(n, (i) => `.option [ o${i} ]`)} ] ${times(n, (i) => `.variant [ v${i} .option [ .type e ] ]`)}`;
const wide = (n) =>
  `.record [ w ${times(n, (i) => `.field [ a${i} int .optional ]`)} ] .list [ .name l .type w ]
   .record [ r .field [ a l .optional .default [ ${times(n, () => "[]")} ] ] ]`;
const stacked = (n, names) =>
  `.record [ t0 ] ${times(n, (i) => `.record [ t${i + 1} ${names.map((name) => `.field [ ${name} t${i} .optional .default [] ]`).join(" ")} ]`)}`;

it.each([
  ["an extension of many types", crossed, 20, 400, "extensions would copy more than 250000"],
  ["nameless options", nested, 20, 1001, "nameless options stand for more than 1000000"],
  ["wide records in a default", wide, 20, 1001, "defaults stand for more than 1000000"],
  ["defaults that double", (n) => stacked(n, ["a", "b"]), 8, 40, "this default stands for more than 10000 values"],
  ["a chain of defaults", (n) => stacked(n, ["a"]), 90, 200, "this default is deeper than 100 levels"],
  ["a name", (n) => `.record [ ${"a".repeat(n)} ]`, 500, 501, "a name has at most 500 characters"],
])("takes %s, up to a limit", (_, text, small, large, reason) => {
  expect(load(text(small)).warnings).toEqual([]);
  expect(() => load(text(large))).toThrow(reason);
});

it("takes a default that holds itself", () => {
  expect(load(".record [ r .field [ a r .optional .default [] ] ]").type("r").fields[0].default).toEqual({});
});

it("counts what all embedded modules include together", () => {
  const loader = new PiqiLoader({ embeddedOnly: true });
  const add = (text) => loader.addPiq(parseNodes(`[ ${text} ]`)[0], { file: "in" });
  add(`.module big .custom-field x .x [ ${times(100_000, () => "1")} ]`);
  const include = (name) => loader.loadModule(add(`.module ${name} .include [ big ]`));
  expect([include("a").name, include("b").name]).toEqual(["a", "b"]);
  expect(() => include("c")).toThrow("includes would copy more than 250000");
});

it.each([".alias [ a NAME ]", ".import [ NAME/b ]", ".NAME 1", ".extend [ .typedef NAME .with.x ]"])(
  "keeps the message short for a huge name in %s",
  (text) => {
    expect(() => load(text.replace("NAME", "a".repeat(10_000)), { strict: true })).toThrow(/^m\.piqi:1:.{20,700}$/);
  },
);
