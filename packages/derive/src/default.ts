import { ts } from "ts-morph";
import type { Field } from "#ir";
import { fitsScalar, scalarInfo, type Scalar } from "#runtime/core";
import { fail } from "./place.js";
import type { Note } from "./tags.js";

/** The value of `@default`, or `undefined` if it says what holds anyway. */
export function defaultOf(note: Note, { type, mode }: Pick<Field, "type" | "mode">): unknown {
  const text = note.value.replace(/^`(.*)`$/, "$1");
  if (mode === "repeated" || mode === "map") {
    if (/^(\[\s*\]|\{\s*\}|new Map\(\))$/.test(text)) return undefined;
    fail("the default of an array or a map can only be the empty one", note.at);
  }
  if (mode === "optional" && (text === "undefined" || text === "null")) return undefined;
  if (typeof type === "string") {
    const value = scalarValue(text, type);
    if (fitsScalar(scalarInfo(type), value)) return value;
    fail(`expected a default of the type ${scalarInfo(type).base}, found ${text || "nothing"}`, note.at);
  }
  if (type.kind !== "enum") fail("only a scalar or a union of literals can have a @default", note.at);
  const word = stringOf(text) ?? text;
  const value =
    type.values.find(({ userType, name }) => String(userType ?? name) === word) ??
    type.values.find(({ tsName }) => tsName === text.split(".").at(-1));
  if (value !== undefined) return value.name;
  const all = type.values.map(({ userType, name }) => JSON.stringify(userType ?? name));
  fail(`expected one of ${all.join(", ")} as the default, found ${text || "nothing"}`, note.at);
}

/** The value of a text that is one string literal. */
function stringOf(text: string): string | undefined {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, false, undefined, text);
  const whole = scanner.scan() === ts.SyntaxKind.StringLiteral && scanner.getTokenEnd() === text.length;
  return whole && !scanner.isUnterminated() ? scanner.getTokenValue() : undefined;
}

function scalarValue(text: string, scalar: Scalar): unknown {
  const { kind, holder } = scalarInfo(scalar);
  const quoted = stringOf(text);
  if (kind === "string") return quoted ?? (/^[^"']/.test(text) ? text : undefined);
  if (kind === "bool") return text === "true" || (text === "false" ? false : undefined);
  if (kind === "bytes") return quoted === undefined ? bytesOf(text) : new TextEncoder().encode(quoted);

  const [, sign, digits = ""] = /^([-+]?)(.*)$/.exec(
    (holder === "string" ? (quoted ?? text) : text).replaceAll("_", ""),
  )!;
  if (kind === "integer" && /^(\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)n?$/i.test(digits)) {
    const value = BigInt(digits.replace(/n$/i, "")) * (sign === "-" ? -1n : 1n);
    return holder === "bigint" ? value : holder === "string" ? String(value) : Number(value);
  }
  const value = Number(digits) * (sign === "-" ? -1 : 1);
  const isExact = /^(NaN|Infinity)$/.test(digits) || (/^[\d.]/.test(digits) && Number.isFinite(value));
  return isExact ? (scalar === "float" && Number.isFinite(Math.fround(value)) ? Math.fround(value) : value) : undefined;
}

function bytesOf(text: string): Uint8Array | undefined {
  const list = /^(?:new Uint8Array\()?(?:\[(.*)\])?\)?$/.exec(text);
  const bytes = list?.[1]?.match(/[^\s,]+/g)?.map(Number) ?? [];
  return text && list && bytes.every((byte) => (byte & 255) === byte) ? Uint8Array.from(bytes) : undefined;
}
