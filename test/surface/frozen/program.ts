// A user's program, as frozen as the code that it uses.
import { createRegistry, piq, pb, piqiJson, protoJson, textproto, unit, xml } from "piqits/runtime";
import type { Codec, Format } from "piqits/runtime";
import * as piqiRpc from "piqits/runtime/piqi-rpc";
import * as twirp from "piqits/runtime/twirp";
import * as smallGarden from "./size/garden_piqi.js";
import * as smallLedger from "./size/ledger_piqi.js";
import * as smallTrip from "./size/trip_piqi.js";
import * as garden from "./speed/garden_piqi.js";
import * as ledger from "./speed/ledger_piqi.js";
import * as trip from "./speed/trip_piqi.js";

const speed = { ...garden, ...ledger, ...trip };
type Modules = typeof speed;

export const MODES: Record<string, Modules> = { speed, size: { ...smallGarden, ...smallLedger, ...smallTrip } };

export const FORMATS = { pb, protoJson, piqiJson, textproto, xml, piq };

const sample = <T>(codec: Codec<T>, value: NoInfer<T>) => ({ codec, value });

export function samples({ Entry, Bed, Cover, Trip }: Modules) {
  const entry = Entry.make({
    account: "Café 😀",
    line: 7,
    currency: "JPY",
    scalars: {
      ...{ f64: -1.5, f32: 0.25, i32: -1, i64: -(2n ** 63n), u32: 2 ** 32 - 1, u64: 2n ** 64n - 1n },
      ...{ s32: -2, s64: -3n, x32: 4, x64: 5n, sx32: -6, sx64: -7n },
      ...{ flag: false, text: "<a & b>", data: Uint8Array.of(0, 255), digits: "9007199254740993" },
    },
    lists: {
      ...{ f64: [0.5], f32: [1.5], i32: [-1, 300], i64: [-1n], u32: [1], u64: [2n], s32: [-3], s64: [-4n] },
      ...{ x32: [5], sx64: [-6n], flag: [true, false], text: ["", "a"], expanded: [1, 2] },
      currency: ["EUR", "JPY"],
      side: ["DEBIT"],
    },
    bookedAt: { seconds: 86_400n },
    parts: [{ account: "a", proof: { case: "waived", value: unit } }],
    byName: { b: { account: "b", side: "DEBIT", constructor: "c" } },
    notes: new Map([[-9n, "nine"]]),
    proof: { case: "reversal", value: { account: "r", proof: { case: "receipt", value: "" } } },
  });
  const bed = Bed.make({
    label: "north",
    plants: 3,
    light: "full-sun",
    rows: [-1, 2],
    cover: [Cover.make("bare"), Cover.make("mulch", 0.5)],
    sown: new Date("2001-02-03"),
    raised: true,
  });
  return {
    entry: sample(Entry, entry),
    bed: sample(Bed, bed),
    trip: sample(Trip, {
      id: 1n,
      legs: [{ by: "foot" }, { by: "train", line: "S1" }],
      cabin: "first-class",
      note: "early",
      delays: new Map([["S1", -2]]),
      seats: { Ada: "4F" },
      start: [52.5, 13.25],
    }),
  };
}

export function write<T>(codec: Codec<T>, value: T, format: Format): Uint8Array {
  const output = codec.gen(value, format);
  return typeof output === "string" ? new TextEncoder().encode(output) : output;
}

export function useMembers({ Entry, Bed, Side, Nothing, auditLevel }: Modules): unknown[] {
  const entry = Entry.set_line(Entry.default(), 2);
  const audited = auditLevel.set(entry, 9);
  return [
    Entry.get_side(entry),
    Bed.get_plants(Bed.default()),
    Side.values.map(Side.toNumber),
    Nothing.parse(Nothing.gen()) === unit,
    auditLevel.get(entry),
    Entry.gen(Entry.parse(Entry.gen(audited)), protoJson, { registry: createRegistry(auditLevel) }),
  ];
}

export async function callServices({ Ledger, Garden }: Modules): Promise<unknown[]> {
  const through = (handler: (request: Request) => Promise<Response>) => ({
    baseUrl: "http://127.0.0.1",
    fetch: (url: string, init: RequestInit) => handler(new Request(url, init)),
  });
  const booked: string[] = [];
  const books = twirp.createHandler(Ledger, { book: ({ account }) => void booked.push(account) });
  await twirp.createClient(Ledger, through(books)).book({ account: "cash" });

  const waters = piqiRpc.createHandler(Garden, { water: ({ label }) => ({ case: "ok", value: label.length }) });
  return [booked, await piqiRpc.createClient(Garden, through(waters)).water({ label: "north" })];
}
