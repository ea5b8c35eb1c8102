// One table for every format and every kind of module. A row has one outcome, one code and one path in all of them.
import { GenError, ParseError, pb, piq, piqiJson, protoJson, textproto, xml } from "piqits/runtime";
import { describe, expect, test } from "vitest";
import { hex, thrown } from "../support/modes.js";
import { protocEncode } from "../support/protoc.js";
import { OWNERS, RIGHT_INPUTS, WRONG_INPUTS } from "./inputs.js";
import { SUBJECTS, hasProperty } from "./subjects.js";
import { CYCLIC, RIGHT_INITS, RIGHT_VALUES, WRONG_VALUES } from "./values.js";

const FORMATS = { pb, protoJson, piqiJson, textproto, xml, piq };
const OWNER = { owner: { name: "a" } };

const encoded = new Map();
function expectedBytes(text) {
  if (!encoded.has(text)) encoded.set(text, protocEncode("contract.proto", "contract.Order", OWNERS.textproto(text)));
  return encoded.get(text);
}

describe.each(SUBJECTS)("a module %s", (_, Order) => {
  const base = Order.make(OWNER);
  const changes = (rows) => rows.filter(([, change]) => hasProperty(Order, Object.keys(change)[0]));

  /** The ways in which a change becomes a value. */
  const viaInits = (change) => ({
    make: Order.make({ ...OWNER, ...change }),
    set_: Object.entries(change).reduce((order, [property, init]) => Order[`set_${property}`](order, init), base),
  });
  const viaAll = (change) => ({ spread: { ...base, ...change }, ...viaInits(change) });

  function expectWritten(values, text) {
    for (const [way, value] of Object.entries(values)) {
      for (const [name, format] of Object.entries(FORMATS)) {
        const read = Order.parse(Order.gen(value, format), format);
        expect(Order.gen(read), `${way}, ${name}`).toEqual(expectedBytes(text));
      }
    }
  }

  test.each(changes(RIGHT_VALUES))("writes %s", (_, change, text) => expectWritten(viaAll(change), text));
  test.each(changes(RIGHT_INITS))("makes a value of %s", (_, change, text) => expectWritten(viaInits(change), text));

  test.each(changes(WRONG_VALUES))("refuses to write %s", (_, change, code, path, words = "") => {
    const messages = new Set();
    for (const [way, value] of Object.entries(viaAll(change))) {
      for (const [name, format] of Object.entries(FORMATS)) {
        const error = thrown(() => Order.gen(value, format));
        expect([error.constructor, error.code, error.path], `${way}, ${name}`).toEqual([GenError, code, path]);
        messages.add(error.message);
      }
    }
    expect([...messages]).toEqual([expect.stringContaining(words)]);
  });

  test("refuses a value that contains itself", () => {
    expect(thrown(() => Order.make({ ...OWNER, ...CYCLIC }))).toMatchObject({ name: "GenError", code: "too_deep" });
    for (const format of Object.values(FORMATS)) {
      expect(thrown(() => Order.gen(Order.set_note(base, CYCLIC.note), format)).code).toBe("too_deep");
    }
  });

  test("set_ stores a whole value itself, and leaves the record that it is given alone", () => {
    const { note, notes, marks } = Order.make({ ...OWNER, note: { next: {} }, notes: [{}], marks: { k: OWNER.owner } });
    const changed = Order.set_marks(Order.set_notes(Order.set_note(base, note), notes), marks);
    expect([changed.note === note, changed.notes === notes, changed.marks === marks]).toEqual([true, true, true]);
    expect(base).toEqual(Order.make(OWNER));
  });

  function parse({ whole, options, in: spellings }, name) {
    const text = whole ? spellings[name] : OWNERS[name](spellings[name]);
    return Order.parse(name === "pb" ? hex(text) : text, FORMATS[name], { ignoreUnknown: false, ...options });
  }
  const propertyOf = ({ property, fault }) => property ?? (/^\w+/.exec(fault?.[1] ?? "")?.[0] || "owner");
  const inputs = (rows) => rows.filter((row) => hasProperty(Order, propertyOf(row)));

  test.each(inputs(RIGHT_INPUTS))("reads $name", (row) => {
    for (const name of Object.keys(row.in)) expect(Order.gen(parse(row, name)), name).toEqual(expectedBytes(row.text));
  });

  test.each(inputs(WRONG_INPUTS))("refuses to read $name", (row) => {
    for (const name of Object.keys(row.in)) {
      const error = thrown(() => parse(row, name));
      expect([error.constructor, error.code, error.path], name).toEqual([ParseError, ...row.fault]);
    }
  });
});
