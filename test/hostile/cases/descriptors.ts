import { loadDescriptorSet } from "../../../packages/load/src/set.js";
import { varint } from "../mutate.js";
import { field, fill, fillHex, hex, join, nestField, suite } from "./build.js";

function read(input) {
  const { type, typeNames } = loadDescriptorSet(input, { enumNames: "short" });
  for (const name of typeNames) type(name);
}

const many = (count, make) => Buffer.concat(Array.from({ length: Math.ceil(count) }, (_, i) => make(i)));
const file = (name, ...parts) => field(1, join(field(1, name), ...parts));
const message = (name, ...parts) => field(4, join(field(1, name), ...parts));
const int32 = (name, number, ...parts) =>
  field(2, join(field(1, name), [0x18], varint(number), hex("28 05"), ...parts));

export const descriptors = suite("descriptor set", read, {
  past: [
    ["four million empty files", () => fillHex(8 << 20, "0a 00"), /has no name/],
    ["four million empty messages", () => file("a", fillHex(8 << 20, "22 00")), /maxMemory/],
    [
      "many types in a long package",
      () =>
        file(
          "a",
          field(2, fill(1e6, "p")),
          many(1e4, (i) => message(`M${i}`)),
        ),
      /more than 1024/,
    ],
    [
      "many names that are nearly one",
      () =>
        file(
          "a",
          message(
            "M",
            many(30_000, (i) =>
              int32(
                i
                  .toString(2)
                  .padStart(15, "0")
                  .replace(/./g, (bit) => "aA"[bit]),
                i + 1,
              ),
            ),
          ),
        ),
      /differ only in case/,
    ],
    [
      "a cycle of many files",
      () => many(30_000, (i) => file(`f${i}`, field(3, `f${(i + 1) % 30_000}`))),
      /imports itself/,
    ],
    ["deep messages", () => file("a", field(4, nestField(1e5, 3))), /nested deeper/],
  ],
  large: [
    [
      "many messages",
      (n) =>
        file(
          "a",
          many(n / 100, (i) => message(`Message${i}`, int32(fill(80, "a"), 1))),
        ),
    ],
    [
      "many oneofs",
      (n) =>
        file(
          "a",
          message(
            "M",
            many(n / 100, (i) =>
              join(int32(`f${i}${fill(70, "a")}`, i + 1, [0x48], varint(i)), field(8, field(1, `o${i}`))),
            ),
          ),
        ),
    ],
    [
      "a long chain of imports",
      (n) => many(n / 100, (i) => file(`f${i}`, i > 0 ? field(3, `f${i - 1}`) : "", message(`M${i}${fill(70, "a")}`))),
    ],
    ["a value with a long name", (n) => file("a", field(5, join(field(1, "Kind"), field(2, field(1, fill(n, "a_"))))))],
  ],
});
