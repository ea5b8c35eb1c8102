// What the types of generated code take and refuse. It is only type-checked.
import { equals, json, merge, pb, type Codec, type Unit } from "piqits/runtime";
import { createClient } from "piqits/runtime/twirp";
import { Board, Boards } from "../gen/plain/speed/board_piqi.js";
import { Order } from "../gen/speed/contract_piqi.js";
import { Order as DerivedOrder } from "../gen/speed/contract.types_piqi.js";
import { Level, Point, Route, toll, via } from "../gen/speed/core/kinds2_piqi.js";
import { Colour, Kinds, Leaf, Nothing, type Leaf$Init } from "../gen/speed/core/kinds3_piqi.js";
import { Members, type Words } from "../gen/speed/core/names_piqi.js";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function same<A, B>(proof: Same<A, B>): void;

const route = Route.make({ name: "a", stops: [{ x: 1, y: 2 }], marks: { home: { x: 0, y: 0 } }, level: "LOW" });
const kinds = Kinds.make();

// @ts-expect-error a required field is missing
Point.make({ x: 1 });
// @ts-expect-error a required field is missing in a nested init
Route.make({ name: "a", stops: [{ x: 1 }] });
// @ts-expect-error a required field is missing in a map's value
Route.make({ name: "a", marks: { home: { x: 1 } } });
// @ts-expect-error the init is needed where a field is required
Route.make();
// @ts-expect-error a misspelt field
Leaf.make({ txet: "a" });
// @ts-expect-error a misspelt field in a nested init
Kinds.make({ leaves: [{ txet: "a" }] });
// @ts-expect-error a name that the enum lacks
Kinds.make({ plainColour: "GREEN" });
// @ts-expect-error an open enum takes only a number from fromNumber
Kinds.make({ plainColour: 9 });
Kinds.make({ plainColour: Colour.fromNumber(9) });
// @ts-expect-error a 64-bit integer is a bigint
Kinds.make({ plainInt64: 1 });
// @ts-expect-error the value belongs to another case
Kinds.make({ choice: { case: "number", value: "1" } });
// @ts-expect-error a required field cannot be cleared
Route.set_name(route, undefined);
// @ts-expect-error values are read-only
route.name = "b";
// @ts-expect-error so are their lists
route.stops.push({ x: 1, y: 2 });
// @ts-expect-error and their maps
route.marks.clear();
// @ts-expect-error an init is not a value
Leaf.gen({ text: "a" });
// @ts-expect-error an option of another format
Leaf.gen(Leaf.make(), pb, { pretty: true });
// @ts-expect-error binary is not read from a string
Leaf.parse("");
// @ts-expect-error a value of another type
equals(Route, route, kinds);
// @ts-expect-error an extension of another record
toll.get(kinds);
// @ts-expect-error a value of another type for an extension
toll.set(route, "1");

same<typeof kinds.maybeInt32, number | undefined>(true);
same<ReturnType<typeof Kinds.get_maybeInt32>, number>(true);
same<ReturnType<typeof Kinds.get_leaf>, Leaf | undefined>(true);
same<typeof kinds.id, string>(true);
same<ReturnType<typeof Level.fromNumber>, "LOW" | "HIGH" | undefined>(true);
same<ReturnType<typeof via.get>, Point | undefined>(true);
same<ReturnType<typeof toll.get>, number>(true);
same<Nothing, Unit>(true);

export const text: string = Route.gen(merge(Route, route, route), json);
export const bytes: Uint8Array[] = [Nothing.gen(), ...[route].map(Route.gen)];
export const routes: Route[] = bytes.map(Route.parse);
export const body: RequestInit = { body: Route.gen(route) };
export const codecs: [Codec<Route>, Codec<Colour>, Codec<Unit>] = [Route, Colour, Nothing];
export const init: Leaf$Init = { count: 1 };
export const narrowed: string | undefined = kinds.choice?.case === "picked" ? kinds.choice.value.text : undefined;

// The names that types.test.ts hovers over.
const members = /*module*/ Members.make({ /*init*/ old: 1 });
export const olds = [members./*field*/ old, Members./*getter*/ get_old(members), Point./*make*/ make];
export type Hovered = [/*type*/ Members, /*enum*/ Words];

// `make` and `set_` take the same things.
const order = Order.make({ owner: { name: "a" }, at: new Date(), limit: 1, times: [new Date()], labels: { a: "b" } });
Order.set_at(Order.set_limit(order, 0), new Date());
Order.set_marks(Order.set_times(order, [new Date(), {}]), { k: { name: "b" } });
Order.set_pay(Order.set_extra(order, {}), { case: "payer", value: order.owner });
DerivedOrder.set_marks(DerivedOrder.default(), { k: { name: "b" } });
// @ts-expect-error a bare value has the wrapper's type
Order.set_limit(order, "1");
// @ts-expect-error JSON data is no Struct
Order.set_extra(order, { a: 1 });
// @ts-expect-error a required field is missing in an init
Order.set_owner(order, {});

const board = Board.make({
  seats: { 1: { rank: "LOW" } },
  roles: { "7": "ADMIN" },
  meta: { a: [1, null] },
  note: null,
});
same<typeof board.at, Date | undefined>(true);
same<typeof board.total, string | undefined>(true);
same<typeof board.labels, { readonly [key: string]: string }>(true);
Board.make(board);
Board.set_votes(board, new Map([[true, "1"]]));
// @ts-expect-error: a map is read-only
board.labels.a = "b";
// @ts-expect-error: the name is short
Board.make({ method: "HTTP_METHOD_GET" });
// @ts-expect-error: no JSON data
Board.make({ meta: { at: new Date() } });
// @ts-expect-error: no key of a bool
Board.make({ votes: { yes: "1" } });
const boards = createClient(Boards, { baseUrl: "" });
same<Awaited<ReturnType<typeof boards.date>>, Date>(true);
await boards.ask({ a: [true] });
// @ts-expect-error: JSON data is not unit
await boards.ask();
