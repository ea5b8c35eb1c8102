// Compiled, never run: schema.test.ts passes this file to the type checker.
import { expectTypeOf } from "vitest";
import { json, type Codec, type UnknownEnum } from "../../src/index.js";
import {
  alias,
  enumeration,
  flag,
  implicit,
  list,
  map,
  oneof,
  option,
  optional,
  record,
  repeated,
  required,
  variant,
  type InitOf,
  type ValueOf,
} from "../../src/schema.js";

const Kind = enumeration("Kind", { MOBILE: 0, HOME: 1 });
const Level = enumeration("Level", { LOW: 0 }, { open: true });
const Phone = record("Phone", { number: required(1, "string"), kind: optional(2, Kind), tags: repeated(3, "string") });
const Shape = variant("Shape", { point: option(1), circle: option(2, "double"), call: option(3, Phone) });
const Phones = list("Phones", Phone);
const Id = alias("Id", "uint64");
const Day = alias("Day", "int32", { decode: (days) => new Date(days * 864e5), encode: (date) => +date / 864e5 });
const Empty = record("Empty", {});
const Person = record("Person", {
  name: required(1, "string"),
  id: optional(2, Id),
  age: implicit(3, "uint32"),
  admin: flag(4),
  phones: repeated(5, Phone),
  home: optional(6, Phone),
  work: optional(7, Phone, { default: { number: "0" } }),
  scores: map(8, "int64", "float"),
  contact: oneof({ email: option(9, "string"), phone: option(10, Phone) }),
  shape: optional(11, Shape),
  born: optional(12, Day),
  photo: optional(13, "bytes"),
  serial: optional(14, "int64:string"),
  spare: optional(15, Phones),
  seen: optional(16, Empty),
});
type Person = ValueOf<typeof Person>;
type Phone = ValueOf<typeof Phone>;

expectTypeOf<ValueOf<typeof Kind>>().toEqualTypeOf<"MOBILE" | "HOME">();
expectTypeOf(Level.default()).toEqualTypeOf<"LOW" | UnknownEnum>();
expectTypeOf<ValueOf<typeof Phones>>().toEqualTypeOf<readonly Phone[]>();
expectTypeOf<ValueOf<typeof Day>>().toEqualTypeOf<Date>();
expectTypeOf<Phone>().toEqualTypeOf<{
  readonly number: string;
  readonly kind?: "MOBILE" | "HOME" | undefined;
  readonly tags: readonly string[];
  readonly $unknown?: Uint8Array | undefined;
}>();
expectTypeOf<ValueOf<typeof Shape>>().toEqualTypeOf<
  | { readonly case: "point" }
  | { readonly case: "circle"; readonly value: number }
  | { readonly case: "call"; readonly value: Phone }
>();
expectTypeOf<Person["scores"]>().toEqualTypeOf<ReadonlyMap<bigint, number>>();
expectTypeOf<Person["serial"]>().toEqualTypeOf<string | undefined>();
expectTypeOf<Person["admin"]>().toEqualTypeOf<boolean>();
expectTypeOf(Person).toExtend<Codec<Person>>();

const ada = Person.make({
  name: "Ada",
  phones: [{ number: "1", kind: "HOME" }],
  scores: { 1: 0.5 },
  contact: { case: "phone", value: { number: "2" } },
  shape: { case: "call", value: { number: "3" } },
  spare: [{ number: "4" }],
  born: new Date(0),
  seen: {},
});
expectTypeOf(ada).toEqualTypeOf<Person>();
expectTypeOf(ada).toExtend<InitOf<typeof Person>>();
expectTypeOf(Person.get_id(ada)).toEqualTypeOf<bigint>();
expectTypeOf(Person.get_spare(ada)).toEqualTypeOf<readonly Phone[]>();
expectTypeOf(Person.get_home(ada)).toEqualTypeOf<Phone | undefined>();
expectTypeOf(Person.get_work(ada)).toEqualTypeOf<Phone>();
expectTypeOf(Person.get_born(ada)).toEqualTypeOf<Date | undefined>();
expectTypeOf(Person.set_home(ada, undefined)).toEqualTypeOf<Person>();
expectTypeOf(Person.gen(ada, json)).toEqualTypeOf<string>();
Empty.gen();
Shape.make("point");
Shape.make("call", { number: "5" });

// @ts-expect-error a required field is missing
Person.make({});
// @ts-expect-error the init is needed, since a field is required
Person.make();
// @ts-expect-error a field is misspelt
Person.make({ name: "Ada", agee: 3 });
// @ts-expect-error the enum has no such name
Person.make({ name: "Ada", phones: [{ number: "1", kind: "WORK" }] });
// @ts-expect-error a required field cannot be cleared
Person.set_name(ada, undefined);
// @ts-expect-error values are read-only
ada.name = "Eve";
// @ts-expect-error the option needs a value
Shape.make("circle");
// @ts-expect-error the option has no value
Shape.make("point", 1);
// @ts-expect-error the default is not of the field's type
optional(1, "int32", { default: "one" });
// @ts-expect-error there is no such scalar
required(1, "int33");
// @ts-expect-error a float is no key
map(1, "double", "string");
// @ts-expect-error a member of a oneof has a value
oneof({ none: option(1) });

// Recursive types need no annotation.
const Tree = record("Tree", {
  label: required(1, "string"),
  children: repeated(2, () => Tree),
  next: optional(3, () => Tree),
  byName: map(4, "string", () => Tree),
  link: oneof({ parent: option(5, () => Tree) }),
});
const tree = Tree.make({ label: "a", children: [{ label: "b", next: { label: "c" } }] });
expectTypeOf(tree.children[0]!.next!.label).toEqualTypeOf<string>();
// @ts-expect-error the error is found at any depth
Tree.make({ label: "a", children: [{ label: "b", next: { label: 1 } }] });

const Expr = variant("Expr", {
  number: option(1, "double"),
  negate: option(2, () => Expr),
  sum: option(3, () => Terms),
});
const Terms = list("Terms", Expr);
const sum = Expr.make("sum", [{ case: "negate", value: { case: "number", value: 1 } }]);
if (sum.case === "sum") expectTypeOf(sum.value[0]!.case).toEqualTypeOf<"number" | "negate" | "sum">();

const Nest = list("Nest", () => Nest);
expectTypeOf(Nest.make([[], [[]]])[0]![0]!.length).toEqualTypeOf<number>();
