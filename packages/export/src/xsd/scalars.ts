import { scalarInfo, type Scalar } from "#runtime/core";
import { xs, type Element } from "./element.js";

/** Halfway between the largest `float` and 2^128: from here on, a number would round to infinity. */
const FLOAT_LIMIT = String(2 ** 128 - 2 ** 103);

function restricted(base: string, pattern: string, ...facets: Element[]): Element {
  return xs("restriction", { base }, xs("pattern", { value: pattern }), ...facets);
}

function floating(...facets: Element[]): Element {
  const words = ["NaN", "Infinity", "-Infinity"].map((value) => xs("enumeration", { value }));
  return xs(
    "union",
    {},
    xs("simpleType", {}, restricted("xs:double", "-?[0-9]+(\\.[0-9]+)?([eE][+\\-]?[0-9]+)?", ...facets)),
    xs("simpleType", {}, xs("restriction", { base: "xs:token" }, ...words)),
  );
}

/**
 * The scalars whose built-in types would not do: those allow `1` for true, spell infinity `INF`, and, in libxml2, skip
 * characters that are not Base64.
 */
export const OWN_SCALARS: ReadonlyMap<string, Element> = new Map([
  ["bool", restricted("xs:boolean", "true|false")],
  ["bytes", restricted("xs:base64Binary", "[A-Za-z0-9+/]*=?=?")],
  ["double", floating()],
  ["float", floating(xs("minExclusive", { value: `-${FLOAT_LIMIT}` }), xs("maxExclusive", { value: FLOAT_LIMIT }))],
]);

/** A built-in type, or a key of `OWN_SCALARS`. */
export function scalarType(scalar: Scalar): string {
  const { base, kind, unsigned } = scalarInfo(scalar);
  if (kind === "string") return "xs:string";
  if (kind !== "integer") return base;
  if (base.endsWith("32")) return unsigned ? "xs:unsignedInt" : "xs:int";
  return unsigned ? "xs:unsignedLong" : "xs:long";
}
