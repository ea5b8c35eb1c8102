import { piq } from "piqits/runtime";
import { getopt } from "../../../runtime/src/formats/piq/getopt.js";
import { reformatPiq } from "../../../runtime/src/formats/piq/pp.js";
import { Animal, Weights, define, repeated, unnamed } from "../../../runtime/test/piq/types.js";
import { Report } from "../../gen/speed/station_piqi.js";
import { DIGITS, LEVELS, NESTED, fill, nest, numbered, open, streamed, suite, through } from "./build.js";

const animal = (rest) => `[ "Rex" ${rest} ]`;

/** Each level offers the next in two ways, so a reader that tries one after the other takes 2^40 steps. */
let Nested = define("variant", "v0", () => [["leaf", "int"]]);
for (let level = 1; level <= 40; level++) {
  const inner = Nested;
  Nested = define("variant", `v${level}`, () => [
    ["left", inner, unnamed],
    ["right", inner, unnamed],
  ]);
}
const Nests = define("list", "nests", () => [["elem", Nested, repeated]]);

/** Fields that are all read by position, the same record twice among them. */
const Loose = define(
  "record",
  "loose",
  () => [["first", Loose], ["second", Loose], ...["bool", "int", "string"].map((type) => [type, type, repeated])],
  { piqi: { positional: true }, properties: ["first", "second", "bool", "int", "string"] },
);

export const piqCases = [
  ...suite("Piq", through(Animal, piq), {
    past: [
      ["open brackets", () => open("[ .cub "), NESTED],
      ["open parentheses", () => open("("), NESTED],
      ["open abbreviations", () => open(".a* ["), NESTED],
      ["a chain of names", () => animal(`.home${open(".near")}.pond`), NESTED],
      ["a chain of piqi-any", () => nest(LEVELS / 10, '[ "a" .extra (:zoo/animal ', '[ "a" ]', ") ]"), NESTED],
      ["open brackets in embedded JSON", () => animal(`.extra (json\n# ${open("[")}\n)`), /nested deeper/],
      ["open elements in embedded XML", () => animal(`.extra (xml\n# ${open("<a>")}\n)`), NESTED],
      ["many names for each of many values", () => animal(`${".a".repeat(300)}* [ ${open("1 ")}]`), /repeats too many/],
      ["abbreviations inside each other", () => animal(nest(300, ".a* [ ", open("1 "), " ]")), /repeats too many/],
      [
        "a huge name for each of many values",
        () => animal(`.extra [ .${open("a")}* [ ${open("1 ")}] ]`),
        /repeats too/,
      ],
      ["an integer of a million digits", () => animal(`.legs ${DIGITS}`), /fit|range/],
      ["a float of a million digits", () => animal(`.weights [ ${DIGITS}.0 ]`), /fit|range/],
    ],
    large: [
      ["many records", (n) => animal(fill(n, '.cub [ .name "Bo" .legs 4 .home.cage 2 ]\n'))],
      ["many warnings on one line", (n) => animal(numbered(n, ".leg# 1 "))],
      ["many duplicate fields", (n) => animal(fill(n, ".legs 1\n"))],
      ["many items that no field takes", (n) => animal(fill(n, "1.5 "))],
      ["many misspellings of a missing field", (n) => `[ ${numbered(n, ".x# ")}]`, /missing/],
      ["many comments", (n) => animal(fill(n, "% a\n"))],
      ["a long verbatim text", (n) => animal(`.story\n${fill(n, "# a\n")}`)],
      ["escapes", (n) => animal(`.chip "${fill(n, "\\xff\\n")}"`)],
      ["a deep piqi-any", (n) => animal(`.extra ${nest(90, "[ .a ", `[ ${fill(n, "1 ")}]`, " ]")}`)],
      [
        "a deep typed piqi-any",
        (n) => nest(45, '[ "a" .extra (:zoo/animal ', animal(`.weights [ ${fill(n, "1.5 ")}]`), ") ]"),
      ],
      ["digits that end in a letter", (n) => animal(`.weights [ ${fill(n, "7")}.x ]`), /number|literal|expected/],
      ["a huge misspelt option", (n) => animal(`.home.${fill(n, "pond")}`), /unknown option/],
      ["a huge type name", (n) => `:${fill(n, "zoo/")}a []`, /type/],
    ],
  }),
  ...suite("Piq", through(Loose, piq), {
    large: [
      ["positional fields", (n) => `[ ${fill(n, '"a" 1 true ')}]`],
      [
        "positional records with a fault deep down",
        (n) => nest(90, `[ ${fill(n / 90, "1 ")}`, ".int x", " ]"),
        /expected/,
      ],
    ],
  }),
  ...suite("Piq", through(Nests, piq), {
    large: [
      ["nested variants", (n) => `[ ${fill(n, ".leaf 1".padEnd(200))}]`],
      ["an option that nested variants lack", (n) => `[ .leaf 1 ${fill(n, " ")} .twig ]`, /unknown option/],
    ],
  }),
  ...suite("Piq stream", streamed(Report, piq, 16), {
    past: [["open brackets", () => open("["), /nested|closed/]],
    large: [
      ["one value in tiny chunks", (n) => `[ a .samples [ ${fill(n, "[ 1 2 ]\n")}] ]`.replace("a", '"a"')],
      ["one string in tiny chunks", (n) => `[ "${fill(n, "a ")}" ]`],
      ["many values on one line", (n) => fill(n, ':station/report [ "a" .x ] ')],
      ["blank lines after a huge type name", (n) => `:${fill(n / 2, "a")}${fill(n / 2, " \n")}[ "a" ]`, /type/],
      ["a long verbatim text", (n) => fill(n, "# a\n"), /expected/],
      ["comments after a type", (n) => `:station/report ${fill(n, "% a\n")}[ "a" ]`],
    ],
  }),
  ...suite("Piq stream", streamed(Weights, piq, 4096), { large: [["many small values", (n) => fill(n, "[ 1.5 ] ")]] }),
  ...suite("Piq layout", (input) => reformatPiq(input, { normalize: true }), {
    past: [
      ["open brackets", () => open("["), NESTED],
      ["a chain of names", () => open(".a"), NESTED],
    ],
    large: [
      ["many items", (n) => fill(n, ".a [ .b 1 (.c d E_f) ] ")],
      ["many comments", (n) => `[ ${fill(n, ".a 1 % b\n% c\n")}]`],
      ["a deep value", (n) => nest(190, "[ .a ", `[ ${fill(n, "1 % b\n")}]`, " ]")],
      ["a deep form", (n) => nest(190, "(a ", fill(n, "[1] "), ")")],
    ],
  }),
  ...suite("getopt", (input, raised) => getopt(Animal, input.split(" "), { onWarning() {}, ...raised }), {
    past: [
      ["open brackets", () => open("--cub [ "), NESTED],
      ["a chain of names", () => `a --home${open(".near")}`, NESTED],
      ["an integer of a million digits", () => `a --legs ${DIGITS}`, /fit|range/],
    ],
    large: [
      ["many records", (n) => `${fill(n, "--cub [ Bo -l 4 ] ")}Rex`],
      ["many letters", (n) => `Rex -${fill(n / 4, "t")}`],
      ["many unknown options", (n) => `Rex ${numbered(n, "--leg#=1 ")}-t`],
      ["a long word that starts like a number", (n) => `${fill(n, "1.")}e+`],
    ],
  }),
];
