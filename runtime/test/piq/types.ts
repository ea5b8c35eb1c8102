import { enumeration } from "../../src/modules/enumeration.js";
import { interpreted } from "../../src/modules/interpreted.js";
import { PiqiAny } from "../../src/modules/piqi-any.js";

/** A Piqi type of the module `zoo`. Each field is `[name, type, more]`; numbers follow the order. */
export function define(kind, name, fields, more = {}) {
  const specs = () =>
    fields().map(([name, type, rest], i) => ({ name, number: i + 1, type: type.schema ?? type, ...rest }));
  return interpreted({ kind, typeName: `zoo/${name}`, fields: specs, ...more });
}

export const required = { mode: "required" };
export const repeated = { mode: "repeated" };
export const flag = { mode: "flag" };
export const unnamed = { piqi: { unnamed: true } };

export const alias = (type, rest = {}, more = {}) =>
  define("alias", "it", () => [["value", type, { ...required, ...rest }]], more);

export const Diet = enumeration({
  typeName: "zoo/diet",
  values: [
    { name: "plants", number: 1, piqi: { getoptLetter: "p" } },
    { name: "raw-fish", number: 2, piqi: { alias: "fish" } },
  ],
});

export const Range = define(
  "record",
  "range",
  () => [
    ["low", "int", required],
    ["high", "int"],
  ],
  {
    piqi: { allowUnnesting: true },
  },
);

export const Home = define("variant", "home", () => [
  ["pond", "bool", flag],
  ["cage", "uint32"],
  ["diet", Diet, unnamed],
  ["string", "string", unnamed],
  ["near", Home],
]);

export const Weights = define("list", "weights", () => [["elem", "double", repeated]]);

export const Animal = define(
  "record",
  "animal",
  () => [
    ["name", "string", required],
    ["legs", "uint32", { piqi: { alias: "feet", getoptLetter: "l" } }],
    ["diet", Diet],
    ["tame", "bool", { ...flag, piqi: { getoptLetter: "t" } }],
    ["meals", "int32", { piqi: { flagDefault: 3, positional: false } }],
    ["tag", "string", { piqi: { format: "word", positional: false } }],
    ["story", "string", { piqi: { format: "text", positional: false } }],
    ["chip", "bytes", { piqi: { positional: false } }],
    ["range", Range],
    ["weights", Weights],
    ["home", Home, { piqi: { positional: false } }],
    ["extra", PiqiAny],
    ["cub", Animal, repeated],
  ],
  { properties: "name legs diet tame meals tag story chip range weights home extra cub".split(" ") },
);

export const Mood = enumeration({
  typeName: "zoo.Mood",
  open: true,
  values: [
    { name: "NOT_KNOWN", number: 0 },
    { name: "CALM", number: 1 },
  ],
});

/** As a proto3 file would give it. */
export const Keeper = interpreted({
  kind: "record",
  typeName: "zoo.Keeper",
  fields: () => [
    { name: "full_name", property: "fullName", number: 1, type: "string", mode: "implicit" },
    { name: "mood", number: 2, type: Mood.schema, mode: "implicit" },
    { name: "shifts", number: 3, type: "int64", key: "string", mode: "map" },
    { name: "phone", number: 4, type: "string", oneof: "contact" },
    { name: "radio", number: 5, type: "int32", oneof: "contact" },
    { name: "_on_duty", property: "onDuty", number: 6, type: "bool", default: false },
  ],
});
