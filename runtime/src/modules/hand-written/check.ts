import { show } from "../../core/errors.js";
import type { Scalar, Schema, Type } from "../../core/model.js";
import { piqiJsonName, piqiName, protoJsonName } from "../../core/names.js";
import { isInt32 } from "../../core/scalars.js";
import { toField, type FieldSpec } from "../spec.js";

// A fault in a schema is the programmer's, not the data's, so each is a TypeError.

const MAX_NUMBER = 2 ** 29 - 1;

const KEY = /^(?:(?:[su]?int|s?fixed)(?:32|64(?::string|:number)?)|bool|string)$/;
const OTHER_SCALAR = /^(?:u?int(?::wide)?|double|float|bytes|string:unchecked)$/;

export function refuse(place: string, reason: string): never {
  throw new TypeError(`${place}: ${reason}`);
}

export function checkTypeName(typeName: unknown): void {
  if (typeof typeName !== "string" || !/^[A-Za-z_][\w-]*(?:[./][\w-]+)*$/.test(typeName)) {
    refuse(show(typeName), 'a type needs a name such as "Order" or "shop.Order"');
  }
}

/** Every format can spell such a name. */
export function checkName(typeName: string, name: string): void {
  if (!/^[A-Za-z_][\w-]*$/.test(name) || name === "__proto__") {
    refuse(typeName, `${show(name)} cannot be a name: start with a letter, and use letters, digits, "_" and "-"`);
  }
}

export function checkKey(place: string, key: unknown): Scalar {
  return typeof key === "string" && KEY.test(key)
    ? (key as Scalar)
    : refuse(place, `a map's key is an integer, "bool" or "string", not ${show(key)}`);
}

/** The type that a scalar's name or a module stands for. */
export function typeOf(place: string, type: unknown): Type {
  if (typeof type === "string" && (KEY.test(type) || OTHER_SCALAR.test(type))) return type as Scalar;
  const schema = (type as { schema?: Schema } | null | undefined)?.schema;
  if (typeof schema?.kind === "string") return schema;
  return refuse(place, `${show(type)} is neither a scalar nor a module; for a type defined later, write () => Type`);
}

/** Refuses the second owner of a key. */
export function claim(owners: Map<unknown, string>, key: string | number, owner: string, typeName: string): void {
  const first = owners.get(key);
  const what = typeof key === "number" ? "number" : "name";
  if (first !== undefined) refuse(`${typeName}.${owner}`, `the ${what} ${show(key)} is already that of ${first}`);
  owners.set(key, owner);
}

/** Checks the numbers, and that no two fields meet under the name that some format gives them. */
export function checkFields(typeName: string, specs: readonly FieldSpec[]): void {
  const numbers = new Map<unknown, string>();
  const [properties, protoNames, piqiNames, piqiJsonNames] = [new Map(), new Map(), new Map(), new Map()];
  for (const field of specs.map(toField)) {
    const { number, name, property } = field;
    const place = `${typeName}.${property}`;
    checkName(typeName, property);
    checkName(typeName, name);
    if (!isInt32(number) || number < 1 || number > MAX_NUMBER) {
      refuse(place, `a field number is an integer from 1 to ${MAX_NUMBER}, not ${show(number)}`);
    }
    if (number >= 19000 && number <= 19999)
      refuse(place, `the field number ${number} is reserved: 19000 to 19999 are Protobuf's own`);
    claim(numbers, number, property, typeName);
    claim(properties, property, property, typeName);
    // ProtoJSON reads both names.
    for (const known of new Set([name, protoJsonName(field)])) claim(protoNames, known, property, typeName);
    claim(piqiNames, piqiName(field), property, typeName);
    claim(piqiJsonNames, piqiJsonName(field), property, typeName);
  }
}
