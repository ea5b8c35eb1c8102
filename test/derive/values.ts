const bytes = (...values) => Uint8Array.from(values);
const leaf = (value) => ({ op: "number", value });

export const order = {
  id: 2n ** 64n - 1n,
  items: [{ sku: "é", price: { cents: -250, currency: "CHF" } }],
  note: "",
  status: "on-hold",
  delivery: { how: "courier", address: "1 High St", otherwise: { how: "pick-up" } },
  counts: new Map([["a", -1]]),
  labels: JSON.parse('{ "__proto__": "x" }'),
  signature: bytes(0, 255),
  steps: [-1, 300],
  place: [1.5, -0],
};

const ada = { name: "Ada", age: 36, role: "admin", homes: [], scores: [], friends: [] };

/** A type, a value of it, and the same value in Protobuf's text format. By fixture. */
export const VALUES = {
  shop: [
    [
      "Order",
      order,
      `id: 18446744073709551615 items { sku: "\\303\\251" price { cents: -250 currency: "CHF" } } note: "" status: on_hold
       delivery { courier { address: "1 High St" otherwise { pick_up { } } } } counts { key: "a" value: -1 }
       labels { key: "__proto__" value: "x" } signature: "\\000\\377" steps: -1 steps: 300
       place { latitude: 1.5 longitude: -0 }`,
    ],
    ["Delivery", { how: "locker", number: 7 }, "locker { number: 7 }"],
  ],
  aliases: [
    [
      "Person",
      { ...ada, homes: [{ street: "s", floor: -1 }], scores: [-2], friends: [ada], pet: { name: "Rex", legs: 3 } },
      `name: "Ada" age: 36 role: admin homes { street: "s" floor: -1 } scores: -2
       friends { name: "Ada" age: 36 role: admin } pet { name: "Rex" legs: 3 }`,
    ],
    ["WireTeam", { title: "a", parts: [{ title: "b", parts: [] }] }, 'title: "a" parts { title: "b" }'],
    ["Event", { type: "joined", who: ada }, 'joined { who { name: "Ada" age: 36 role: admin } }'],
  ],
  kinds: [
    [
      "Scalars",
      {
        ...{ plain: 0.1, float: 0.5, int32: -1, uint32: 4294967295, sint32: -2, fixed32: 3, sfixed32: -4 },
        ...{ big: -(2n ** 63n), uint64: 5n, sint64: -9007199254740991, fixed64: "18446744073709551615" },
        ...{ sfixed64: -6n, flag: false, text: "t", bytes: bytes() },
      },
      `plain: 0.1 float: 0.5 int32: -1 uint32: 4294967295 sint32: -2 fixed32: 3 sfixed32: -4 big: -9223372036854775808
       uint64: 5 sint64: -9007199254740991 fixed64: 18446744073709551615 sfixed64: -6 flag: false text: "t" bytes: ""`,
    ],
    [
      "Collections",
      {
        grid: [[1, -1], []],
        holes: ["a", null],
        byNumber: new Map([[7, "seven"]]),
        byBig: new Map([[-1n, ["p", 2]]]),
        byFlag: new Map([[false, "s"]]),
        numbered: { "-3": 0.5 },
        stock: { l: 3, m: 2, s: 1 },
        some: { m: "medium" },
        bySize: new Map([["l", {}]]),
        maps: [{ a: 1 }, {}],
        sizes: ["l", "s"],
        ids: ["id-1"],
        keyed: ["k", 9],
        nullable: null,
        unset: undefined,
        names: ["n"],
        lists: { a: [1] },
        gaps: { a: null },
        levels: [3],
      },
      `grid { elem: 1 elem: -1 } grid { } holes { value: "a" } holes { } byNumber { key: 7 value: "seven" }
       byBig { key: -1 value { item1: "p" item2: 2 } } byFlag { key: false value: s } numbered { key: -3 value: 0.5 }
       stock { key: "l" value: 3 } stock { key: "m" value: 2 } stock { key: "s" value: 1 } some { key: "m" value: "medium" }
       bySize { key: "l" value { } } maps { entries { key: "a" value: 1 } } maps { } sizes: l sizes: s ids: "id-1"
       keyed { size: 9 name: "k" } names: "n" lists { key: "a" value { elem: 1 } } levels: value_3
       gaps { key: "a" value { } }`,
    ],
    [
      "Generics",
      {
        items: [1],
        next: { items: [2] },
        reals: { items: [0.5] },
        result: { ok: true, value: 3 },
        picked: { text: "" },
      },
      'items: 1 next { items: 2 } reals { items: 0.5 } result { ok_true { value: 3 } } picked { text: "" }',
    ],
    [
      "Expression",
      { op: "*", operands: [leaf(2), { op: "negate", of: leaf(3) }] },
      `option_3 { op: value_2 operands { item1 { number { value: 2 } } item2 { negate { of { number { value: 3 } } } } } }`,
    ],
    [
      "LogEntry",
      {
        log: new Map([["a", { log: new Map(), unit: "reserved", version: 1 }]]),
        ...{ "content-type": "c", snake_case: "1", snakeCase: "2", größe: "m", unit: "M", side: "l" },
        error: { make: { a: 1 } },
        version: 1,
      },
      `log { key: "a" value { unit: value_reserved } } content_type: "c" snake_case: "1" snakeCase_4: "2" gro_e: m
       unit: M_2 side: l error { make { key: "a" value: 1 } }`,
    ],
    ["Count", -1, "value: -1"],
    ["Names", ["a", "b"], 'elem: "a" elem: "b"'],
    ["Pair", ["a", 1, false], 'item1: "a" item2: 1 item3: false'],
    ["Index", { a: ["b"] }, 'entries { key: "a" value { elem: "b" } }'],
    ["MaybeName", null, ""],
    ["Forest", [[], [[]]], "elem { } elem { elem { } }"],
    ["Nothing", {}, ""],
  ],
};
