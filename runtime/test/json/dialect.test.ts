import { expect, test } from "vitest";
import { piqiJson, protoJson } from "../../src/index.js";
import * as s from "../../src/schema.js";

const Tally = s.record("t.Tally", { name: s.optional(1, "string"), counts: s.repeated(2, "int32") });

test.each([
  ["// a tally\n{}", "1:1: JSON does not allow comments"],
  ['{\n  # its name\n  "name": "a"\n}', "2:3: JSON does not allow comments"],
  ['{"name": /* none */ "a"}', "1:10: name: JSON does not allow comments"],
  ['{"counts": [1 // one\n]}', "1:15: counts: JSON does not allow comments"],
  ["{} // done", "1:4: JSON does not allow comments"],
  ['{"name": "a",\n}', "1:13: JSON does not allow a trailing comma"],
  ['{"counts": [1,2,]}', "1:16: counts[2]: JSON does not allow a trailing comma"],
  ['{"name":,}', '1:9: name: expected a string, found ","'],
  ['{"name": "a,"]', '1:14: expected "," or "}", found "]"'],
])("%j is refused with its cause", (text, message) => {
  for (const format of [protoJson, piqiJson]) expect(() => Tally.parse(text, format)).toThrow(message);
});
