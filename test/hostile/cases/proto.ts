import { format, parse } from "../../../packages/proto-syntax/src/index.js";
import { DIGITS, NESTED, fill, nest, numbered, open, suite } from "./build.js";

function read(input) {
  parse(input, { resolve: true });
  format(input);
}

export const proto = suite(".proto", read, {
  past: [
    ["open messages", () => open("message A {"), NESTED],
    ["open groups", () => `message A {${open("optional group G = 1 {")}`, NESTED],
    ["open braces in an option", () => `option a = ${open("{ b: [")}`, NESTED],
    ["an integer of a million digits", () => `option a = 0x${DIGITS};`, /at most 1024 characters/],
    ["a package of many parts", () => `package a${open(".a")};`, /at most 100 parts/],
  ],
  large: [
    ["many messages", (n) => numbered(n, "// A message.\nmessage M# { optional M# a = 1 [deprecated = true]; }\n")],
    ["many fields on one line", (n) => `message A { ${numbered(n, "map<int32, A> f# = #; ")}}`],
    ["many comments on one line", (n) => `${fill(n, "/* a */ ")}message A {}`],
    ["many comments of two lines", (n) => `${fill(n / 2, " ")}${fill(n / 2, "/* a\n*/")}`],
    ["comments between empty statements", (n) => fill(n, "; // a\n")],
    ["comments inside a statement", (n) => `message ${fill(n, "// a\n")}A {}`],
    ["white space in a comment", (n) => `/*${fill(n / 2, " ")}a\n${fill(n / 2, " ")}b*/`],
    ["many strings in a row", (n) => `option a = ${fill(n, "'a\\303' \"\\251\" ")};`],
    ["a deep option", (n) => `option a = ${nest(99, "{ b: [", `${fill(n, "12345678901234567890, ")}1`, "] }")};`],
    ["a long type name, deep down", (n) => nest(99, "message A {", `${fill(n, "A.")}A a = 1;`, "}")],
    ["many fields under long names", (n) => nest(99, `message ${fill(1000, "A")} {`, numbered(n, "B f# = 1;"), "}")],
    ["many long integers", (n) => fill(n, `option a = 0x${fill(1000, "f")};`)],
  ],
});
