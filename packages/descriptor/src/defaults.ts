import type { Type } from "#ir";
import { fitsScalar, scalarInfo, toWellFormed, type Scalar } from "#runtime/core";

const ESCAPED: Readonly<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
const SPECIAL_FLOATS = new Map([
  ["inf", Infinity],
  ["-inf", -Infinity],
  ["nan", NaN],
  ["-nan", NaN],
]);
const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

/** Undoes the C escapes that compilers put into a descriptor. */
function bytesOf(text: string): Uint8Array | undefined {
  const plain = text.replace(
    /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|(.))/g,
    (_, octal?: string, hex?: string, letter = "") =>
      letter ? (ESCAPED[letter] ?? letter) : String.fromCharCode(octal ? parseInt(octal, 8) : parseInt(hex!, 16)),
  );
  const fits = /^[ -~]*$/.test(text) && !/[\u0100-\uffff]/.test(plain);
  return fits ? Uint8Array.from(plain, (char) => char.charCodeAt(0)) : undefined;
}

function scalarDefault(scalar: Scalar, text: string): unknown {
  const info = scalarInfo(scalar);
  switch (info.kind) {
    case "string":
      return toWellFormed(text);
    case "bytes":
      return bytesOf(text);
    case "bool":
      return text === "true" || text === "false" ? text === "true" : undefined;
    case "float":
      return DECIMAL.test(text) ? Number(text) : SPECIAL_FLOATS.get(text);
    case "integer": {
      if (!/^-?\d{1,20}$/.test(text)) return undefined;
      const integer = BigInt(text);
      const value = info.holder === "bigint" ? integer : info.holder === "string" ? String(integer) : Number(integer);
      return fitsScalar(info, value) ? value : undefined;
    }
  }
}

const namesOf = new WeakMap<object, Set<string>>();

/** The value that a descriptor's text stands for, or `undefined` if it is none of the type. */
export function parseDefault(type: Type, text: string): unknown {
  if (typeof type === "string") return scalarDefault(type, text);
  if (type.kind !== "enum") return undefined;
  if (!namesOf.has(type)) namesOf.set(type, new Set(type.values.map(({ name }) => name)));
  return namesOf.get(type)!.has(text) ? text : undefined;
}
