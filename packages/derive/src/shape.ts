import { ts } from "ts-morph";
import type { UserLiteral } from "#ir";
import { isLibrary } from "./written.js";

export type Primitive = "string" | "number" | "bigint" | "boolean" | "bytes";

export interface MapShape {
  readonly kind: "map";
  /** The key type, or the only keys of a `Record` over literals. */
  readonly key: ts.Type | readonly UserLiteral[];
  readonly value: ts.Type;
  readonly plain: boolean;
  /** Each of the listed keys must be there. */
  readonly total?: boolean;
}

/** What a type is, as far as data goes. `narrow` says that not every value of the primitive is one of the type. */
export type Shape =
  | { readonly kind: "scalar"; readonly primitive: Primitive; readonly narrow: boolean }
  | { readonly kind: "array"; readonly element: ts.Type }
  | MapShape
  | { readonly kind: "tuple"; readonly type: ts.TupleTypeReference }
  | { readonly kind: "enum" | "variant" | "record" }
  | { readonly kind: "impossible"; readonly why?: string };

const { TypeFlags: Flags } = ts;

const INSTEAD: Readonly<Record<string, string>> = {
  Date: "use a number or a string",
  Set: "use an array",
  ReadonlySet: "use an array",
  ArrayBuffer: "use a Uint8Array",
};

export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function admits(type: ts.Type, flag: ts.TypeFlags): boolean {
  return membersOf(type).some(({ flags }) => flags & flag);
}

/** The one value of a literal type. */
export function literalOf(type: ts.Type, checker: ts.TypeChecker): UserLiteral | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
  return type.flags & Flags.BooleanLiteral ? checker.typeToString(type) === "true" : undefined;
}

/** All values of a type, if it has only literals. */
export function literalsOf(type: ts.Type, checker: ts.TypeChecker): UserLiteral[] | undefined {
  const values = membersOf(type).map((member) => literalOf(member, checker));
  return values.every((value) => value !== undefined) ? values : undefined;
}

function primitiveOf(type: ts.Type): Primitive | undefined {
  if (type.isIntersection()) return type.types.map(primitiveOf).find(Boolean);
  if (type.flags & Flags.StringLike) return "string";
  if (type.flags & Flags.NumberLike) return "number";
  if (type.flags & Flags.BigInt) return "bigint";
  if (type.flags & Flags.BooleanLike) return "boolean";
  return isLibrary(type.symbol) && type.symbol.name === "Uint8Array" ? "bytes" : undefined;
}

export function shapeOf(type: ts.Type, checker: ts.TypeChecker): Shape {
  const members = membersOf(type);
  const primitives = new Set(members.map(primitiveOf));
  const [primitive] = primitives;
  if (literalsOf(type, checker) && !(primitive === "boolean" && members.length === 2 && primitives.size === 1)) {
    return { kind: "enum" };
  }
  if (primitive !== undefined && primitives.size === 1) {
    const wide = /^(string|number|bigint|boolean|Uint8Array(<ArrayBufferLike>)?)$/;
    return { kind: "scalar", primitive, narrow: !wide.test(checker.typeToString(type)) };
  }
  if (type.isUnion()) {
    if (members.every((member) => shapeOf(member, checker).kind === "record")) return { kind: "variant" };
    return { kind: "impossible", why: "a union must be all literals, or all objects with a tag" };
  }
  if (type.isIntersection()) {
    const parts = type.types.map((part) => shapeOf(part, checker));
    const others = parts.filter(({ kind }) => kind !== "record");
    // An alias that annotates by intersection repeats a property's collection, over the annotated elements.
    if (others.length === parts.length && others.every(({ kind }) => kind === others[0]!.kind)) return others.at(-1)!;
    return others.length === 0 ? { kind: "record" } : { kind: "impossible" };
  }
  return type.flags & Flags.Object ? objectShape(type as ts.ObjectType, checker) : { kind: "impossible" };
}

function objectShape(type: ts.ObjectType, checker: ts.TypeChecker): Shape {
  const symbol = type.getSymbol();
  const [first, second] = type.objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type as never) : [];
  if (checker.isArrayType(type)) return { kind: "array", element: first! };
  if (checker.isTupleType(type)) {
    const tuple = type as ts.TupleTypeReference;
    if (!(tuple.target.combinedFlags & ts.ElementFlags.Variable)) return { kind: "tuple", type: tuple };
    return { kind: "impossible", why: "put a tuple's rest elements in an array of their own" };
  }
  if (symbol && symbol.flags & ts.SymbolFlags.Interface && isLibrary(symbol)) {
    if (/^(Readonly)?Map$/.test(symbol.name)) return { kind: "map", key: first!, value: second!, plain: false };
    return { kind: "impossible", ...(Object.hasOwn(INSTEAD, symbol.name) && { why: INSTEAD[symbol.name]! }) };
  }
  if (symbol && symbol.flags & ts.SymbolFlags.Class)
    return { kind: "impossible", why: "it is a class, not plain data" };
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) {
    return { kind: "impossible", why: "it is a function" };
  }

  const properties = checker.getPropertiesOfType(type);
  const [index, ...more] = checker.getIndexInfosOfType(type);
  if (index !== undefined) {
    if (properties.length + more.length > 0) {
      return { kind: "impossible", why: "an index signature must be the only member of its type" };
    }
    if (index.type.flags & Flags.Never) return { kind: "record" };
    return { kind: "map", key: index.keyType, value: index.type, plain: true };
  }
  // `Record<"a" | "b", V>` has properties, but none that was declared and could carry a key.
  const types = new Set(properties.map((property) => checker.getTypeOfSymbol(property)));
  if (types.size === 1 && properties.every(({ declarations }) => !declarations?.length)) {
    const total = !(properties[0]!.flags & ts.SymbolFlags.Optional);
    return { kind: "map", key: properties.map(({ name }) => name).sort(), value: [...types][0]!, plain: true, total };
  }
  return { kind: "record" };
}
