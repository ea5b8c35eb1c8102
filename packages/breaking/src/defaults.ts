import { isDeepStrictEqual } from "node:util";
import { codecOf, resolve, runtimeTypeOf, type Definition, type Field } from "#ir";
import { zeroOf } from "#runtime/values";
import { pairMembers } from "./pairing.js";

/** What a field reads as where the data lacks it. */
function defaultOf({ type, default: declared }: Field): unknown {
  return declared ?? zeroOf(runtimeTypeOf(type));
}

function textOf(value: unknown): string {
  if (ArrayBuffer.isView(value)) return Buffer.from(value as Uint8Array).toString("latin1");
  if (typeof value === "string") return Buffer.from(value).toString("latin1");
  return Object.is(value, -0) ? "-0" : String(typeof value === "boolean" ? Number(value) : value);
}

/** Whether a field that the data lacks means the same to both. A change of type is not reported again here. */
export function sameDefault(old: Field, now: Field, owner: Definition): boolean {
  const [oldType, newType] = [resolve(old.type), resolve(now.type)];
  const [before, after] = [defaultOf(old), defaultOf(now)];
  // In Protobuf an enum's first value is a default too. Elsewhere a field that declares none is simply unset.
  const isDeclared = old.default !== undefined || now.default !== undefined;
  if (typeof oldType === "string" || typeof newType === "string") {
    return !isDeclared || typeof oldType !== typeof newType || textOf(before) === textOf(after);
  }
  if (oldType.kind === "enum" && newType.kind === "enum") {
    if (!isDeclared && owner.module.descriptor === undefined) return true;
    const value = oldType.values.find(({ name }) => name === before)!;
    const numberOf = (name: unknown): number | undefined => newType.values.find((each) => each.name === name)?.number;
    return (pairMembers(oldType.values, newType.values).get(value) ?? value).number === numberOf(after);
  }
  if (!isDeclared || isDeepStrictEqual(before, after)) return true;
  if (before === undefined || after === undefined) return false;
  return isDeepStrictEqual(codecOf(oldType).gen(before), codecOf(newType).gen(after));
}

export function showDefault(field: Field): string {
  const value = defaultOf(field);
  if (value === undefined) return "none";
  if (ArrayBuffer.isView(value)) return JSON.stringify(textOf(value));
  if (typeof value !== "object" && typeof value !== "string") return textOf(value) === "-0" ? "-0" : String(value);
  return JSON.stringify(value, (_, part: unknown) => (typeof part === "bigint" ? String(part) : part));
}
