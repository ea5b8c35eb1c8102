import { join } from "node:path";
import { expect, test } from "vitest";
import { deriveModules } from "../src/index.js";
import { deriver, folderWith } from "./cases.js";

const alias = (type, tags = "") => `/** @piqi ${tags} */ export type A = ${type};`;
const holder = (type) => `/** @piqi */ export interface A { /** @key 1 */ a: ${type} }`;
const UNORDERED = "have no @key, so a change of their order changes the binary form";

/** A type in short: `name=number`, with each field's type. */
function sketch(type) {
  if (typeof type === "string") return type;
  const members = type.values ?? type.fields;
  return `{${members.map(({ name, number, type }) => `${name}=${number}${type ? `:${sketch(type)}` : ""}`).join(" ")}}`;
}

const CASES = [
  ["literals by position", `type Z = "b" | "c";\n${alias('"c" | "a" | "b"')}`, "{c=1 a=2 b=3}", UNORDERED],
  ["literals of an array", `const N = ["y", "x"] as const;\n${alias("(typeof N)[number]")}`, "{y=1 x=2}", UNORDERED],
  ["computed literals by name", alias("keyof { y: 1; x: 1 }"), "{x=1 y=2}", UNORDERED],
  [
    "names that meet, whatever their order",
    alias('/** @key 9 */ "M" | /** @key 7 */ "+" | /** @key 3 */ "m" | /** @key 4 */ "*"'),
    "{M_9=9 value_7=7 m=3 value_4=4}",
  ],
  ["numbers as themselves", alias("404 | -1"), "{value_404=404 minus_1=-1}"],
  ["a numeric enum", "/** @piqi */ export enum A { X = 5, Y }", "{X=5 Y=6}"],
  ["a string enum", '/** @piqi */ export enum A { /** @key 2 */ X = "x", /** @key 1 */ Y = "y" }', "{x=2 y=1}"],
  [
    "a part of a keyed union",
    `type C = /** @key 4 */ "r" | /** @key 5 */ "g" | /** @key 6 */ "b";\n${alias('Exclude<C, "r">')}`,
    "{g=5 b=6}",
  ],
  [
    "a union within a union",
    `/** @key r 4, g 5 */ type C = "r" | "g";\n${alias('/** @key 1 */ "none" | C')}`,
    "{none=1 r=4 g=5}",
  ],
  ["objects by position", alias('{ t: "y" } | { t: "x" }'), "{y=1:{} x=2:{}}", UNORDERED],
  [
    "objects whose tag is keyed as a field",
    alias('{ /** @key 1 */ t: "y"; /** @key 2 */ a: string } | { /** @key 1 */ t: "x" }'),
    "{y=1:{a=2:string} x=2:{}}",
    UNORDERED,
  ],
  [
    "objects by their declarations",
    `${alias("X | Y")}\n/** @key 9 */ interface X { t: "x" }\n/** @piqi @key 8 */ export type Y = { t: "y" };`,
    "{x=9:{} y=8:{}}",
  ],
  [
    "objects with a common base",
    alias('{ /** @key 9 */ id: string } & (/** @key 7 */ { t: "y" } | /** @key 3 */ { t: "x" })'),
    "{y=7:{id=9:string} x=3:{id=9:string}}",
  ],
  [
    "a shared property from the alias",
    alias('{ t: "x"; id: string } | { t: "y"; id: bigint }', "@key x 2, y 1, id 3"),
    "{x=2:{id=3:string} y=1:{id=3:int64}}",
  ],
  ["a union of one", alias('/** @key 1 */ { t: "x"; /** @key 2 */ a: string }'), "{a=2:string}", "a union of one"],
  ["a constant with a key", alias("{ /** @key 1 */ version: 2 }"), "{}", "is not written"],
  [
    "a union annotated by intersection",
    alias('({ t: "x" } | { t: "y" }) & (/** @key 5 */ { t: "y" } | /** @key 6 */ { t: "x" })'),
    "{y=5:{} x=6:{}}",
  ],
  ["a tuple", alias("[number, string, b?: number]", "@encoding int32"), "{item1=1:int32 item2=2:string b=3:int32}"],
  [
    "other spellings",
    alias("{ a: number; b: number }", "@key a=2 @key 1 b @encoding float b"),
    "{a=2:double b=1:float}",
  ],
  [
    "prose after a key",
    alias("{ /** The `@key 5`, not me@key.org. @key 2 It's a. @encoding int32 Isn't it? */ a: number }"),
    "{a=2:int32}",
  ],
  ["a misspelt tag", alias("{ /** @key 1 @encodng int32 */ a: number }"), "{a=1:double}", 'did you mean "encoding"'],
  ["null beside undefined", alias("{ /** @key 1 */ a?: string | null }"), "{a=1:string}", "reads back as undefined"],
  [
    "an encoding through a type parameter",
    `/** @encoding sint32 */ type I = number;
     interface Box<T> { /** @key 1 */ v: T[] }
     ${alias("[Box<I>, Box<number>]")}`,
    "{item1=1:{v=1:sint32} item2=2:{v=1:double}}",
  ],
  [
    "an alias in an imported file",
    `import type { Point } from "./point.js";\nimport "./point-wire.js";\n${holder("Point")}`,
    "{a=1:{x=3:sint32}}",
  ],
  [
    "a packed list of a union that an alias annotates",
    `type C = "r" | "g";
     /** @piqi */ export interface A { /** @key 1 @packed */ a: C[] }
     /** @piqi @key r 8, g 7 */ export type W = C;`,
    "{a=1:{r=8 g=7}}",
  ],
  [
    "a keyed type beside an alias that renumbers it",
    `interface P { /** @key 1 */ p: string }\n${holder("P")}\n/** @piqi @key p 2 */ export type W = P;`,
    "{a=1:{p=1:string}}",
  ],
];

const derive = deriver(
  CASES.map(([, text]) => text),
  {
    "point.ts": "export interface Point { x: number }",
    "point-wire.ts": `import type { Point } from "./point.js";
      /** @piqi @key x 3 @encoding sint32 */ export type WirePoint = Point;`,
  },
);

test.each(CASES)("%s", (_, text, expected, warning = undefined) => {
  const { module, warnings } = derive(text);
  expect(sketch(module.types.find(({ typeName }) => typeName === "A"))).toBe(expected);
  expect(warnings).toEqual(typeof warning === "string" ? [expect.stringContaining(warning)] : []);
});

const folder = folderWith({
  "tsconfig.json": '{ "compilerOptions": { "strict": false, "paths": { "@/*": ["./src/*"] } } }',
  "src/shop/order.mts": `import type { Id } from "@/id";
    /** @piqi */ interface Own { /** @key 1 */ id: Id | null }
    export type { Own as Order };`,
  "src/id.ts": "export type Id = bigint;",
});

test("files are named from their root, and import through the tsconfig.json's paths", () => {
  const [read, warnings] = [[], []];
  const [module, ...others] = deriveModules(["shop/order.mts", "id.ts"], {
    includes: [join(folder, "src")],
    out: join(folder, "gen"),
    onFile: (path) => read.push(path),
    onWarning: ({ message }) => warnings.push(message),
  });
  expect([module.name, others]).toEqual(["shop/order", []]);
  expect(module.types[0].userType.declared).toEqual({ name: "Order", from: "../../src/shop/order.mjs" });
  expect(module.types[0].fields[0]).toMatchObject({ type: "int64", mode: "optional" });
  expect(read.slice(0, 2)).toEqual([join(folder, "src/shop/order.mts"), join(folder, "src/id.ts")]);
  expect(warnings).toEqual(["id.ts: no exported type is marked with /** @piqi */"]);
});

test("a missing file, and one with nothing marked, are errors", () => {
  expect(() => deriveModules([join(folder, "none.ts")])).toThrow("none.ts: cannot read");
  expect(() => deriveModules([join(folder, "src/id.ts")])).toThrow("id.ts: no exported type is marked");
});
