import { expect, test } from "vitest";
import { thrown } from "../../../test/support/modes.js";
import { SourceError } from "../../ir/src/index.js";
import { deriver } from "./cases.js";

const record = (body) => `/** @piqi */\nexport interface A {\n  ${body}\n}`;
const field = (type, tags = "") => record(`/** @key 1 ${tags} */ ▶a: ${type};`);
const tagged = (tag, type) => record(`/** @key 1 ▶${tag} */ a: ${type};`);
const alias = (type) => `/** @piqi */\nexport type A = ${type};`;

// ▶ marks the place that the error must name.
const CASES = [
  [record("/** @key 1 */ a: string;\n  ▶b: string;"), "A.b has no @key"],
  [record("// @key 1\n  ▶a: string;"), "A.a has no @key"],
  [record("/** @key 1 */ a: string;\n  /** ▶@key 1 */ b: string;"), "@key 1 is repeated: both A.a and A.b"],
  [record("/** @key 1 ▶@key 2 */ a: string;"), "@key is given twice"],
  [record("a: string; /** ▶@key 1 */\n  b: string;"), "put this comment before"],
  ...["-1", "0", "1.5", "1e3", "536870912", "19000"].map((key) => [
    record(`/** ▶@key ${key} */ a: string;`),
    `@key ${key} is impossible`,
  ]),
  [record("/** ▶@key one */ a: string;"), 'expected a number after @key, found "one"'],
  [record("/** ▶@key */ a: string;"), "found nothing"],
  [
    `interface B { /** @key 1 */ b: 1 | 2 }\n/** @piqi */ export interface A extends B { /** @key 1 */ a: string }`.replace(
      "@key 1 */ b",
      "▶@key 1 */ b",
    ),
    "is repeated",
  ],
  [alias('/** @key 1 */ "a" | ▶"b"'), '"b" has no @key'],
  [alias('/** @key 1 */ "a" | /** ▶@key 1 */ "b"'), "is repeated"],
  [alias('/** ▶@key -1 */ "a" | /** @key 1 */ "b"'), "is impossible"],
  [alias('/** @key 1 */ { t: "a" } | ▶{ t: "b" }'), '"b" has no @key'],
  [alias('/** @key 1 */ { t: "a" } | /** ▶@key 1 */ { t: "b" }'), "is repeated"],
  [alias('{ /** ▶@key 0 */ t: "a" } | { /** @key 1 */ t: "b" }'), "is impossible"],
  [alias("[/** @key 2 */ string, ▶number]"), "A[1] has no @key"],

  [tagged("@encoding sint23", "number"), 'unknown encoding "sint23" (did you mean "sint32"?)'],
  [tagged("@encoding sint32", "string"), "@encoding sint32 does not fit"],
  [tagged("@encoding int32", "bigint"), "does not fit"],
  [tagged("@encoding int32", "{ /** @key 1 */ b: number }"), "does not fit"],
  [tagged("@packed", "number"), "@packed is not on an array"],
  [tagged("@packed", "string[]"), "@packed is not on an array"],
  [tagged("@default high", "number"), "expected a default of the type double, found high"],
  [record("/** @key 1 @encoding uint32 ▶@default -1 */ a: number;"), "uint32, found -1"],
  [record("/** @key 1 @encoding int64 ▶@default 9007199254740993 */ a: number;"), "expected a default"],
  [tagged('@default "c"', '"a" | "b"'), 'expected one of "a", "b"'],
  [tagged("@default [1]", "number[]"), "can only be the empty one"],
  [tagged("@default {}", "{ /** @key 1 */ b?: number }"), "only a scalar"],
  [
    "/** @piqi @key a 1 ▶@key c 2 */\nexport type A = { a: string };",
    '@key names "c", but the type has no such member',
  ],

  ...["any", "unknown", "symbol", "object", "never", "Promise<string>", "RegExp", "Float32Array"].map((type) => [
    field(type),
    `cannot encode ${type}`,
  ]),
  [field("null"), "cannot encode null"],
  [field("() => void"), "it is a function"],
  [record("▶run(): void;"), "it is a function"],
  [field("Date"), "cannot encode Date: use a number or a string"],
  [field("Set<string>"), "use an array"],
  [`class C { c = 1 }\n${field("C")}`, "it is a class"],
  [field("string | number"), "a union must be all literals, or all objects with a tag"],
  [field("{ b: string } | { c: string }"), "a property with a different literal in each"],
  [field("[string, ...number[]]"), "rest elements"],
  [field("(string | undefined)[]"), "cannot encode undefined"],
  [field("Map<{ b: 1 }, string>"), "cannot encode a map with keys"],
  [field("Map<number, string>", "@encoding float"), "keys cannot be encoded as float"],
  [field("{ [name: string]: string; b: string }"), "an index signature must be the only member"],
  [record("/** @key 1 */ ▶__proto__: string;"), "cannot encode a property named __proto__"],
  [
    `import type { B } from "./missing.js";\n${field("B[]")}`,
    "cannot encode B: the type, or a part of it, is not found",
  ],
  ['import type { B } from "./missing.js";\n/** @piqi */ export interface A extends ▶B {}', "cannot find the type B"],
  ["/** @piqi */ export interface ▶A { /** @key 1 */ a: A }", "it has no finite value"],
  [`interface ▶N<T> { /** @key 1 */ n?: N<T[]> }\n${alias("N<string>")}`, "ever larger instances"],

  ["/** @piqi */ export interface ▶A<T> { /** @key 1 */ a: T }", "cannot encode the generic type A"],
  ["/** @piqi */ interface ▶A {}\nexport {};", "the file must export it"],
  ["/** ▶@piqi */ export class A {}", "@piqi belongs on an interface"],
  [record("/** @key 1 */ a: ▶;"), "Type expected"],
  [
    `type P = { p: string };
     /** @piqi @key p 1 */ export type One = P;
     /** @piqi @key p 2 */ export type Two = P;\n${field("P")}`,
    "both One and Two annotate this type",
  ],
];

const derive = deriver(CASES.map(([text]) => text.replace("▶", "")));

test.each(CASES)("%s", (text, reason) => {
  const before = text.slice(0, text.indexOf("▶")).split("\n");
  const error = thrown(() => derive(text.replace("▶", "")));
  expect(error).toBeInstanceOf(SourceError);
  expect(error.reason).toContain(reason);
  expect(error.message).toContain(`.ts:${before.length}:${before.at(-1).length + 1}: `);
});
