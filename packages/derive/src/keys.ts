import type { Position } from "#ir";
import { fail } from "./place.js";
import type { Note } from "./tags.js";

const MAX_FIELD = 2 ** 29 - 1;
const MAX_ENUM = 2 ** 31 - 1;

/** Something that needs a number. */
export interface Keyed {
  /** How a message names it. */
  readonly label: string;
  readonly key: Note | undefined;
  /** The number that it has without a key. */
  readonly natural?: number | undefined;
  readonly at: Position;
}

export function numberOf({ value, at }: Note, use: "field" | "literal"): number {
  const [min, max] = use === "field" ? [1, MAX_FIELD] : [0, MAX_ENUM];
  const number = /^\d+$/.test(value) ? Number(value) : -1;
  if (number < min || number > max)
    fail(`@key ${value} is impossible: a key is a whole number from ${min} to ${max}`, at);
  if (use === "field" && number >= 19000 && number <= 19999) {
    fail(`@key ${value} is impossible: Protobuf reserves 19000 to 19999`, at);
  }
  return number;
}

/** The members' numbers. `advice` says how to add a key that is missing. */
export function numbersOf(members: readonly Keyed[], use: "field" | "literal", advice: string): number[] {
  const holders = new Map<number, Keyed>();
  return members.map((member) => {
    const { label, key, natural, at } = member;
    const number = key ? numberOf(key, use) : (natural ?? fail(`${label} has no @key (${advice})`, at));
    const holder = holders.get(number);
    if (holder) fail(`@key ${number} is repeated: both ${holder.label} and ${label} have it`, key?.at ?? at);
    holders.set(number, member);
    return number;
  });
}

/** Numbers members from 1 in their order, unless one of them has a key. */
export function byPosition<T extends Keyed>(members: readonly T[]): T[] | undefined {
  if (members.some(({ key }) => key)) return undefined;
  return members.map((member, index) => ({ ...member, natural: index + 1 }));
}
