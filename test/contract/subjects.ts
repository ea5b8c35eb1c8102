// One type, `Order`, in each way that a module can come about.
import { enumeration, map, oneof, option, optional, record, repeated, required } from "piqits/runtime/schema";
import { Int32Value, StringValue, Struct, Timestamp, Value } from "piqits/runtime/wkt";
import { bothModes } from "../support/modes.js";

const Party = record("contract.Party", { name: required(1, "string") });
const Note = record("contract.Note", {
  text: optional(1, "string"),
  length: optional(2, "int32"),
  next: optional(3, () => Note),
});
const byHand = record("contract.Order", {
  owner: required(1, Party),
  note: optional(2, Note),
  notes: repeated(3, Note),
  marks: map(4, "string", Party),
  count: optional(5, "int32"),
  size: optional(6, enumeration("contract.Size", { small: 0, large: 1 })),
  codes: repeated(7, "int32"),
  data: optional(8, "bytes"),
  pay: oneof({ card: option(9, "string"), payer: option(10, Party) }),
  at: optional(11, Timestamp),
  limit: optional(12, Int32Value),
  extra: optional(13, Struct),
  any: optional(14, Value),
  times: repeated(15, Timestamp),
  labels: map(16, "string", StringValue),
});

export const SUBJECTS = [
  ...(await bothModes("contract")).map(([mode, { Order }]) => [`generated for ${mode}`, Order]),
  ["written by hand", byHand],
  ...(await bothModes("contract.types")).map(([mode, { Order }]) => [`derived for ${mode}`, Order]),
];

/** A derived `Order` has no oneof and no well-known types, so it skips the rows about those. */
export function hasProperty(Order, property) {
  return `get_${property}` in Order;
}
