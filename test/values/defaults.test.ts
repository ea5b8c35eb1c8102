// A default belongs to the schema. What a caller does to the one that it got changes no other.
import { piq } from "piqits/runtime";
import { alias, list, map, optional, record, repeated } from "piqits/runtime/schema";
import { expect, test } from "vitest";
import { interpreted } from "../../runtime/src/v2.js";

const Day = alias("Day", "int32", { encode: (date) => date.getTime() / 1000, decode: (at) => new Date(at * 1000) });
const Tags = alias("Tags", list("Texts", "string"), { encode: (tags) => [...tags], decode: (texts) => new Set(texts) });
const Part = record("Part", { days: repeated(1, Day), blobs: map(2, "string", "bytes") });

const CASES = [
  ["a Date", Day, () => new Date(5000), (date) => date.setTime(0)],
  ["bytes", "bytes", () => Uint8Array.of(1, 2), (bytes) => bytes.fill(0)],
  ["a user's type", Tags, () => new Set(["a"]), (tags) => tags.clear()],
  [
    "a record that holds those",
    Part,
    () => Part.make({ days: [new Date(5000)], blobs: { a: Uint8Array.of(1) } }),
    (part) => [part.days[0].setTime(0), part.blobs.get("a").fill(0)],
  ],
];

test.each(CASES)("each caller gets its own default of %s", (_, type, fresh, change) => {
  const given = fresh();
  const Holder = record("Holder", { held: optional(1, type, { default: given }) });
  change(given);
  change(Holder.get_held(Holder.make()));
  expect(Holder.get_held(Holder.make())).toEqual(fresh());
});

test("so does each caller of default, and each Piq flag that stands for a value", () => {
  const bytes = () => Uint8Array.of(1);
  const field = { name: "data", number: 1, type: "bytes", mode: "required" };
  const fields = () => [{ ...field, default: bytes(), piqi: { flagDefault: bytes() } }];
  const Holder = interpreted({ kind: "record", typeName: "Holder", fields });
  for (const get of [Holder.default, () => Holder.parse("[ .data ]", piq)]) {
    get().data.fill(0);
    expect(get().data).toEqual(bytes());
  }
});
