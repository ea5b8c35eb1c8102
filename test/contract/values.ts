// Values to write. Each is a change to an order that has only its owner.
import { runInNewContext } from "node:vm";

/** A `ReadonlyMap` that is no `Map`, as libraries of immutable data have them. */
function readonlyMap(entries) {
  const map = new Map(entries);
  const methods = ["get", "has", "keys", "values", "entries", "forEach", Symbol.iterator];
  return { size: map.size, ...Object.fromEntries(methods.map((name) => [name, map[name].bind(map)])) };
}

class Memo {
  get text() {
    return "a";
  }
  get() {}
  *[Symbol.iterator]() {}
}

function chain(length) {
  return length === 1 ? {} : { next: chain(length - 1) };
}

const loop = {};
loop.next = loop;

/** Each with the same data in the text format, which protoc encodes. */
export const RIGHT_VALUES = [
  ["an instance of a class", { note: new Memo() }, 'note { text: "a" }'],
  ["extra properties", { note: { text: "a", colour: "red" } }, 'note { text: "a" }'],
  ["an object with no prototype", { note: Object.assign(Object.create(null), { length: 2 }) }, "note { length: 2 }"],
  ["an object of another realm", { note: runInNewContext("({ length: 2 })") }, "note { length: 2 }"],
  [
    "a map of another realm",
    { marks: runInNewContext('new Map([["k", { name: "b" }]])') },
    'marks { key: "k" value { name: "b" } }',
  ],
  [
    "a ReadonlyMap that is no Map",
    { marks: readonlyMap([["k", { name: "b" }]]) },
    'marks { key: "k" value { name: "b" } }',
  ],
  ["an empty ReadonlyMap", { marks: readonlyMap([]) }, ""],
  ["a Buffer", { data: Buffer.from("ab") }, 'data: "ab"'],
  ["the deepest value", { note: chain(99) }, `note { ${"next { ".repeat(98)}${"}".repeat(99)}`],
];

/** These only `make` and `set_` take. */
export const RIGHT_INITS = [
  ["an object for a map", { marks: { k: { name: "b" } } }, 'marks { key: "k" value { name: "b" } }'],
  ["a Date", { at: new Date(1500) }, "at { seconds: 1 nanos: 500000000 }"],
  ["a Date before 1970", { at: new Date(-1500) }, "at { seconds: -2 nanos: 500000000 }"],
  ["a Date of another realm", { at: runInNewContext("new Date(2000)") }, "at { seconds: 2 }"],
  ["Dates in a list", { times: [new Date(1000), { nanos: 1 }] }, "times { seconds: 1 } times { nanos: 1 }"],
  ["a bare value", { limit: 42 }, "limit { value: 42 }"],
  ["a bare zero", { limit: 0 }, "limit {}"],
  [
    "bare values in a map",
    { labels: { a: "", b: "c" } },
    'labels { key: "a" value {} } labels { key: "b" value { value: "c" } }',
  ],
  ["a wrapper's own init", { limit: {} }, "limit {}"],
  ["a Struct's own init", { extra: { fields: {}, colour: "red" } }, "extra {}"],
];

const NO_RECORDS = [
  ["text", "x"],
  ["a number", 7],
  ["zero", 0],
  ["null", null],
  ["an array", [1]],
  ["an empty array", []],
  ["a Map", new Map([["text", "a"]])],
  ["a Set", new Set()],
  ["a Date", new Date(0)],
  ["bytes", Uint8Array.of(10, 0)],
  ["a promise", Promise.resolve({})],
  ["a function", () => ({})],
];

/** Each with its code, its path and, where they matter, words of its message. */
export const WRONG_VALUES = [
  ...NO_RECORDS.flatMap(([name, value]) => [
    [`${name} for a message`, { note: value }, "invalid_value", "note"],
    [`${name} in a list of messages`, { notes: [{}, value] }, "invalid_value", "notes[1]"],
    [`${name} in a map of messages`, { marks: new Map([["k", value]]) }, "invalid_value", 'marks["k"]'],
    [`${name} for a member of a oneof`, { pay: { case: "payer", value } }, "invalid_value", "pay.payer"],
  ]),
  ["undefined in a list", { notes: [undefined] }, "invalid_value", "notes[0]"],
  ["an object for a list", { notes: {} }, "invalid_value", "notes", "expected an array, found an object"],
  ["a Set for a list", { codes: new Set([1]) }, "invalid_value", "codes", "expected an array, found a Set"],
  ["a number for a map", { marks: 7 }, "invalid_value", "marks", "expected a Map"],
  ["an array for a map", { marks: [["k", { name: "b" }]] }, "invalid_value", "marks", "expected a Map"],
  ["an empty Set for a map", { marks: new Set() }, "invalid_value", "marks", "expected a Map"],
  ["a number for a key", { marks: new Map([[1, { name: "b" }]]) }, "invalid_value", "marks[1]"],
  ["a fraction", { count: 1.5 }, "invalid_value", "count", "expected int32, found 1.5"],
  ["a number out of range", { codes: [1, 2 ** 31] }, "invalid_value", "codes[1]"],
  ["a name that the enum lacks", { size: "huge" }, "invalid_value", "size"],
  ["an ArrayBuffer for bytes", { data: new ArrayBuffer(0) }, "invalid_value", "data"],
  ["half of a surrogate pair", { note: { text: "\ud83d" } }, "invalid_value", "note.text", "a lone surrogate"],
  ["no owner", { owner: undefined }, "missing_field", "owner", "a required field is missing"],
  ["an owner with no name", { owner: {} }, "missing_field", "owner.name"],
  ["an entry with no name", { marks: new Map([["k", {}]]) }, "missing_field", 'marks["k"].name'],
  ["a member with no name", { pay: { case: "payer", value: {} } }, "missing_field", "pay.payer.name"],
  ["a member of the wrong type", { pay: { case: "card", value: 7 } }, "invalid_value", "pay.card"],
  ["a member with no value", { pay: { case: "card" } }, "invalid_value", "pay.card"],
  ["a case that the oneof lacks", { pay: { case: "cash", value: 7 } }, "invalid_value", "pay"],
  ["text for a oneof", { pay: "card" }, "invalid_value", "pay"],
  ["an invalid Date", { at: new Date(NaN) }, "invalid_value", "at"],
  ["JSON data for a Struct", { extra: { a: 1 } }, "invalid_value", "extra", "structFromJson"],
  ["JSON data for a Value", { any: { a: 1 } }, "invalid_value", "any", "valueFromJson"],
  ["a number for a Value", { any: 1 }, "invalid_value", "any", "valueFromJson"],
  ["a wrapper of the wrong type", { limit: { value: "1" } }, "invalid_value", "limit.value"],
  ["one level too many", { note: chain(100) }, "too_deep", `note${".next".repeat(99)}`],
];

/** A value that contains itself is refused already by `make`. */
export const CYCLIC = { note: loop };
