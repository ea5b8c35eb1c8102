import fc from "fast-check";
import { arbitrary } from "../support/arbitrary.js";

/** What means something to one of the formats. */
const PIECES = [
  ...["", " ", "  ", "\t", "\n", "\r", "\r\n", "\u0085", "\u00a0", "\u2028", "\ufeff", "\ufffd", "é", "😀"],
  ...`" ' \\ \\n \\u0041 # % . : , * [ ] ( ) { } < > & &amp; ]]> <!-- <?xml // - / word a.b __proto__`.split(" "),
  ..."true false null NaN Infinity inf 0 -1 1.5 0x10 1e3 0.nan".split(" "),
];
const NOT_IN_XML = ["\0", "\b", "\x1b", "\ufffe", "\uffff"];

const string = fc.oneof(
  { weight: 60, arbitrary: fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 4 }) },
  { weight: 10, arbitrary: fc.string({ unit: "binary" }) },
  // Past the lengths at which a line is wrapped and a length takes two bytes.
  { weight: 5, arbitrary: fc.string({ unit: fc.constantFrom(...PIECES), minLength: 60, maxLength: 70 }) },
  { weight: 1, arbitrary: fc.constantFrom(...NOT_IN_XML) },
);

export function valuesOf(codec, seed, count) {
  const options = { seed, numRuns: count };
  return fc.sample(arbitrary(codec.schema, { string }), options);
}

/** Whether every string in a value keeps to the production Char of XML 1.0. */
export function fitsXml(value) {
  if (typeof value === "string") return /^[\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]*$/u.test(value);
  if (value instanceof Map) return fitsXml([...value]);
  return typeof value !== "object" || value instanceof Uint8Array || Object.values(value).every(fitsXml);
}
