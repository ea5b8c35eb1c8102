import {
  GraphQLBoolean,
  GraphQLEnumType,
  GraphQLFloat,
  GraphQLInt,
  GraphQLScalarType,
  GraphQLString,
  type GraphQLEnumValueConfig,
} from "graphql";
import { piqiAny, type Declared, type Definition, type EnumType } from "#ir";
import { scalarInfo, type Scalar } from "#runtime/core";
import { UniqueNames } from "../unique-names.js";
import { legalName, type TypeNames } from "./names.js";

const CUSTOM = {
  UInt32: "An unsigned 32-bit integer, as a number. Int cannot hold the upper half.",
  Int64: "A signed 64-bit integer, as a decimal string.",
  UInt64: "An unsigned 64-bit integer, as a decimal string.",
  Bytes: "Bytes, as a Base64 string.",
  Timestamp: 'A point in time, as an RFC 3339 string: "2024-05-01T12:00:00Z".',
  Duration: 'A length of time, as a string of seconds: "1.5s".',
  FieldMask: 'Paths of fields, as one string: "name,address.city".',
  JSON: "Any JSON value.",
};

type Custom = keyof typeof CUSTOM;

export const ANY_VALUE = "google.protobuf.Value";

/** The types that are scalars in GraphQL, as they are in JSON. */
const WELL_KNOWN = new Map<string, Custom | "wrapper">([
  ["google.protobuf.Timestamp", "Timestamp"],
  ["google.protobuf.Duration", "Duration"],
  ["google.protobuf.FieldMask", "FieldMask"],
  ["google.protobuf.Any", "JSON"],
  ["google.protobuf.Struct", "JSON"],
  ["google.protobuf.ListValue", "JSON"],
  [ANY_VALUE, "JSON"],
  [piqiAny.typeName, "JSON"],
  ...["Double", "Float", "Int64", "UInt64", "Int32", "UInt32", "Bool", "String", "Bytes"].map(
    (name) => [`google.protobuf.${name}Value`, "wrapper"] as const,
  ),
]);

export function isWellKnown({ typeName }: Definition): boolean {
  return WELL_KNOWN.has(typeName);
}

export function descriptionOf({ doc }: Pick<Declared, "doc">): string | undefined {
  return doc?.trim().toWellFormed() || undefined;
}

/** The description and deprecation of a field or an enum value. */
export function documented(member: Declared): {
  description: string | undefined;
  deprecationReason: string | undefined;
} {
  // With GraphQL's default reason, the directive is printed bare.
  return {
    description: descriptionOf(member),
    deprecationReason: member.deprecated ? "No longer supported" : undefined,
  };
}

/** Scalars and enums, which input and output share. Each is made on its first use. */
export class Leaves {
  readonly #names: TypeNames;
  readonly #made = new Map<Custom | EnumType, GraphQLScalarType | GraphQLEnumType>();

  constructor(names: TypeNames) {
    this.#names = names;
  }

  scalar(scalar: Scalar): GraphQLScalarType {
    const { kind, long, unsigned } = scalarInfo(scalar);
    if (kind === "bytes") return this.#custom("Bytes");
    if (kind !== "integer") return { float: GraphQLFloat, bool: GraphQLBoolean, string: GraphQLString }[kind];
    if (long) return this.#custom(unsigned ? "UInt64" : "Int64");
    return unsigned ? this.#custom("UInt32") : GraphQLInt;
  }

  wellKnown(type: Definition): GraphQLScalarType | undefined {
    const form = WELL_KNOWN.get(type.typeName);
    if (form === undefined) return undefined;
    if (form !== "wrapper") return this.#custom(form);
    // A schema may declare something else under a wrapper's name.
    const inner = type.kind === "record" ? type.fields[0]?.type : undefined;
    return typeof inner === "string" ? this.scalar(inner) : this.#custom("JSON");
  }

  enumeration(type: EnumType): GraphQLEnumType {
    return this.#once(type, () => {
      const unique = new UniqueNames(["true", "false", "null"]);
      const values: Record<string, GraphQLEnumValueConfig> = {};
      for (const value of type.values) {
        const name = legalName(value.name);
        values[unique.claim(name, name === "_" ? name : `${name}_`)] = documented(value);
      }
      return new GraphQLEnumType({ name: this.#names.of(type), description: descriptionOf(type), values });
    });
  }

  #custom(name: Custom): GraphQLScalarType {
    return this.#once(name, () => new GraphQLScalarType({ name: this.#names.fresh(name), description: CUSTOM[name] }));
  }

  #once<T extends GraphQLScalarType | GraphQLEnumType>(key: Custom | EnumType, make: () => T): T {
    if (!this.#made.has(key)) this.#made.set(key, make());
    return this.#made.get(key) as T;
  }
}
