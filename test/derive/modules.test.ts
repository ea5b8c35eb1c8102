import { GenError, ParseError, json, merge, pb, piq, xml } from "piqits/runtime";
import { describe, expect, test } from "vitest";
import { bothModes, hex, thrown } from "../support/modes.js";
import { typecheck } from "../support/typecheck.js";
import { order } from "./values.js";

describe.each(await bothModes("shop.types", "kinds.types", "aliases.types"))("optimize=%s", (_, types) => {
  const { Order, Delivery, Status, Size, Defaults, Collections, Expression, LogEntry, Pair, Person } = types;
  const least = { id: 1n, delivery: { how: "pick-up" } };

  test("the keys and encodings are those of the comments", () => {
    const value = Order.make({ id: 1n, status: "on-hold", delivery: { how: "locker", number: 2 }, steps: [-1, 1] });
    expect(Order.gen(value)).toEqual(hex("0801 2007 2a07 1205 0d02000000 4a02 0102"));
    expect(Person.gen(Person.make({ name: "", age: 1, scores: [-1] }))).toEqual(hex("0a00 1001 1809 2a01 01"));
  });

  test("make fills in collections, defaults and constants, at every depth", () => {
    expect(Order.make({ ...least, items: [{ sku: "a", price: { cents: 1 } }], counts: { a: 1 } })).toStrictEqual({
      ...least,
      items: [{ sku: "a", price: { cents: 1, currency: "EUR" } }],
      ...{ status: "open", counts: new Map([["a", 1]]), labels: {}, steps: [] },
    });
    expect(Delivery.make("locker", { number: 3 })).toStrictEqual({ how: "locker", number: 3 });
    expect(Delivery.make("pick-up")).toStrictEqual({ how: "pick-up" });
    expect(LogEntry.make()).toStrictEqual({ log: new Map(), version: 1 });
  });

  test("a default fills a property that must be there, and get_ gives that of one that may not", () => {
    const value = Defaults.parse(hex(""));
    expect(value).toStrictEqual({
      ...{ real: -1500, big: -(2n ** 63n), text: 'a "b" @c\n', flag: true, bytes: hex("00ff") },
      ...{ list: [], level: 2, off: false },
    });
    expect(Defaults.get_mask(value)).toBe(255);
  });

  test("set_ copies, and undefined removes an optional property", () => {
    expect(Order.set_note(order, "x")).toStrictEqual({ ...order, note: "x" });
    expect(Object.keys(Order.set_note(order, undefined))).not.toContain("note");
    expect(order.note).toBe("");
  });

  test("an enum gives the user's literals", () => {
    expect([Status.values, Status.toNumber("on-hold"), Status.fromNumber(7)]).toEqual([
      ["open", "paid", "on-hold"],
      7,
      "on-hold",
    ]);
    expect([Size.values, Size.fromNumber(0)]).toEqual([["s", "m", "l"], "s"]);
  });

  test("parsed collections may be changed, and share nothing", () => {
    const parse = () => Order.parse(Order.gen(Order.make(least)));
    const value = parse();
    value.items.push(order.items[0]);
    value.counts.set("a", 1);
    expect([parse().items, parse().counts]).toEqual([[], new Map()]);
  });

  test("JSON has the user's own spelling", () => {
    const entry = LogEntry.make({ "content-type": "c", snake_case: "1", snakeCase: "2", unit: "reserved" });
    expect(LogEntry.gen(entry, json)).toBe('{"content-type":"c","snake_case":"1","snakeCase":"2","unit":"reserved"}');
    expect(Delivery.gen({ how: "pick-up" }, json)).toBe('{"pick-up":{}}');
  });

  test("unknown fields are kept", () => {
    const bytes = hex("0801 2001 2a02 0a00 f807 05");
    expect(Order.gen(Order.parse(bytes))).toEqual(bytes);
  });

  test("merge works on the user's shapes", () => {
    const merged = merge(Order, order, Order.make({ ...least, labels: { b: "y" }, steps: [5] }));
    expect([merged.labels.b, merged.steps, merged.delivery]).toEqual(["y", [-1, 300, 5], least.delivery]);
  });

  test("a Record over literals has all its keys, and no other", () => {
    const value = Collections.make({ keyed: ["", 0], stock: undefined });
    expect(value.stock).toEqual({ s: 0, m: 0, l: 0 });
    expect(() => Collections.gen({ ...value, some: { xl: "" } })).toThrow('found "xl"');
    const text = '{ "keyed": { "name": "", "size": 0 }, "bySize": { "xl": {} } }';
    expect(thrown(() => Collections.parse(text, json))).toBeInstanceOf(ParseError);
  });

  test.each([
    [{ status: "lost" }, "status"],
    [{ delivery: { how: "drone" } }, "delivery"],
    [{ delivery: undefined }, "delivery"],
    [{ delivery: { how: "locker", number: 0.5 } }, "delivery.locker.number"],
    [{ items: [{ sku: "a", price: null }] }, "items[0].price"],
    [{ labels: { a: 1 } }, 'labels["a"]'],
    [{ labels: ["a"] }, "labels"],
    [{ place: [1, 2, 3] }, "place"],
    [{ place: [1] }, "place.longitude"],
  ])("a wrong value is refused with its path: %o", (change, path) => {
    for (const format of [pb, json, xml, piq]) {
      const error = thrown(() => Order.gen({ ...order, ...change }, format));
      expect(error).toBeInstanceOf(GenError);
      expect(error.path).toBe(path);
    }
  });

  test("a value that contains itself is refused", () => {
    const loop = { op: "negate" };
    loop.of = loop;
    expect(thrown(() => Expression.gen(loop))).toBeInstanceOf(GenError);
    expect(thrown(() => Expression.make("negate", loop))).toBeInstanceOf(GenError);
  });

  test("data that is no value of the type is refused", () => {
    for (const [codec, bytes] of [
      [Order, "0801"],
      [Delivery, ""],
      [Delivery, "1a00"],
      [Pair, "0a00"],
      [Status, "0803"],
    ]) {
      expect(thrown(() => codec.parse(hex(bytes)))).toBeInstanceOf(ParseError);
    }
  });
});

test("generated code passes the strict flags, and holds its users to their types", () => {
  expect(typecheck(["test/gen/*/*.types_piqi.ts", "test/derive/typed-use.ts"])).toBe("");
});
