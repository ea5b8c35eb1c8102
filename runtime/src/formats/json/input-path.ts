// An error's path names the properties of a value. Whoever sent the JSON knows only its keys.

import { show } from "../../core/errors.js";
import type { Field, Schema, Type } from "../../core/model.js";
import { piqiJsonName } from "../../core/names.js";
import { withoutAliases } from "../../core/types.js";
import { stepOf } from "../../values/fault.js";
import { keyOf } from "../../values/maps.js";
import { isRecord } from "../../values/shape.js";
import { protoKeys } from "./proto/keys.js";
import { wellKnown } from "./proto/known.js";

type Key = string | number;

/** The keys that lead to a path's place in JSON data, as far as the data has one. A missing field gets its usual key. */
export function inputPath(root: Schema, path: string, input: unknown): Key[] {
  const keys: Key[] = [];
  const keysOf = (field: Field): readonly string[] => (root.piqi?.json ? [piqiJsonName(field)] : protoKeys(field));
  let rest = path === "" || /^\[[\d"]/.test(path) ? path : `.${path}`;
  let data = input;

  const comesNext = (step: string): boolean => rest.startsWith(step) && /^[.[]?$/.test(rest.charAt(step.length));
  const ownKeys = (): string[] => (isRecord(data) ? Object.keys(data) : []);

  function take(step: string, key: Key): true {
    rest = rest.slice(step.length);
    keys.push(key);
    data = Object(data) === data ? (data as Record<Key, unknown>)[key] : undefined;
    return true;
  }

  function takeIndex(): boolean {
    const [step, index] = /^\[(\d+)\]/.exec(rest) ?? [];
    return step !== undefined && Array.isArray(data) && take(step, Number(index));
  }

  function takeKey(stepFor: (key: string) => string): boolean {
    const key = ownKeys().find((candidate) => comesNext(stepFor(candidate)));
    return key !== undefined && take(stepFor(key), key);
  }

  /** Gives the type of what the field holds, if the path goes on into that. */
  function enter({ type, mode, key }: Field): Type | undefined {
    if (mode === "repeated") return takeIndex() ? type : undefined;
    return !key || takeKey((text) => `[${show(keyOf(text, key))}]`) ? type : undefined;
  }

  for (let type: Type | undefined = root; type !== undefined && rest !== "";) {
    const schema: Type = withoutAliases(type);
    if (typeof schema === "string" || schema.kind === "enum" || (!root.piqi?.json && wellKnown(schema))) break;
    if (schema.kind === "list") {
      // A list that stands alone may be wrapped in an object.
      if (ownKeys().length === 1) take("", ownKeys()[0]!);
      type = enter(schema.fields[0]);
      continue;
    }
    const field: Field | undefined = schema.fields.find((candidate) => comesNext(stepOf(candidate)));
    if (field === undefined) break;
    take(stepOf(field), keysOf(field).find((key) => ownKeys().includes(key)) ?? keysOf(field)[0]!);
    type = enter(field);
  }
  // An extension's key, or the place of something that is no JSON at all, is in the path as it is in the data.
  while (takeIndex() || takeKey((key) => `.${key}`) || takeKey((key) => `[${show(key)}]`));
  return keys;
}
