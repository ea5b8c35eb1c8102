import type { Scalar } from "#runtime/core";
import { jsonHelperOf, shorthandOf } from "#runtime/values";
import type { Definition, EnumType, Field, Method, Module, Named, Oneof, Service, Type } from "./model.js";
import { holdsUserTypes, membersOf } from "./query.js";
import { camelCase, claim, snakeCase, withoutPrefix } from "./spelling.js";

/** The options that decide how TypeScript holds a schema's values, each with its default first. */
export const VALUE_OPTIONS = {
  int64: ["bigint", "string", "number"],
  fieldNames: ["camel", "snake"],
  maps: ["map", "object"],
  wellKnown: ["messages", "native"],
  enumNames: ["full", "short"],
} as const;

export type ValueOptions = { readonly [Name in keyof typeof VALUE_OPTIONS]: (typeof VALUE_OPTIONS)[Name][number] };

export type Member = Field | Oneof | Method;

/** What `well_known=native` holds a well-known message as, if anything. */
export function nativeFormOf(type: Type): "time" | "wrapper" | "json" | undefined {
  if (typeof type === "string" || type.kind !== "record" || type.module.shippedIn !== "wkt") return undefined;
  return jsonHelperOf(type) ? "json" : shorthandOf(type.typeName, type.fields);
}

/**
 * What those options mean, for generated and for loaded modules alike. Each name depends on its own file alone, so files
 * that are generated in separate runs agree. Of two names that meet, the one declared first keeps its spelling.
 */
export class Representation {
  readonly #options: ValueOptions;
  /** Whether a module's code comes from the runtime, where it was generated with the defaults. */
  readonly isShipped: (module: Module) => boolean;
  readonly #members = new Map<Named, Map<Member, string>>();
  readonly #shortNames = new Map<EnumType, ReadonlyMap<string, string>>();

  constructor(options: ValueOptions, isShipped: (module: Module) => boolean) {
    this.#options = options;
    this.isShipped = isShipped;
  }

  /** Whether the module's maps are plain objects. A type of the user's says itself how it is held. */
  objectMaps(module: Module): boolean {
    return this.#options.maps === "object" && !holdsUserTypes(module);
  }

  /** Whether its fields hold native values. A well-known file defines the messages behind them. */
  nativeValues(module: Module): boolean {
    return this.#options.wellKnown === "native" && module.shippedIn === undefined;
  }

  scalar(scalar: Scalar, module: Module): Scalar {
    const { int64 } = this.#options;
    return int64 !== "bigint" && scalar.endsWith("64") && !holdsUserTypes(module)
      ? (`${scalar}:${int64}` as Scalar)
      : scalar;
  }

  /** The property of a field or a oneof, the case of an option, or the name of a method. */
  property(member: Member, owner: Named): string {
    let names = this.#members.get(owner);
    if (names === undefined) this.#members.set(owner, (names = this.#nameMembers(owner as Definition | Service)));
    return names.get(member)!;
  }

  /** What stands for an enum's value. A short name needs every value to have the prefix, and to differ without it. */
  localName(type: EnumType, name: string): string {
    if (this.#options.enumNames !== "short" || this.isShipped(type.module) || holdsUserTypes(type.module)) return name;
    let names = this.#shortNames.get(type);
    if (names === undefined) {
      names = new Map(type.values.map((value) => [value.name, withoutPrefix(value.name, type.path.at(-1)!)]));
      const distinct = new Set(names.values());
      if (distinct.has("") || distinct.size < names.size) names = new Map();
      this.#shortNames.set(type, names);
    }
    return names.get(name) ?? name;
  }

  #nameMembers(owner: Definition | Service): Map<Member, string> {
    const names = new Map<Member, string>();
    const isSnake = owner.kind !== "service" && this.#options.fieldNames === "snake" && !this.isShipped(owner.module);
    const spell = isSnake ? snakeCase : camelCase;
    function nameAll(members: readonly Member[], reserved: readonly string[]): void {
      const taken = new Set(["__proto__", ...reserved]);
      for (const member of members) names.set(member, claim(member.tsName ?? spell(member.name), taken));
    }
    // `await` would call a client's `then`.
    if (owner.kind === "service") nameAll(owner.methods, ["then"]);
    else if (owner.kind === "record") {
      nameAll(membersOf(owner), ["$unknown"]);
      const cases = new Map<Oneof, Field[]>();
      for (const field of owner.fields)
        if (field.oneof && !cases.get(field.oneof)?.push(field)) cases.set(field.oneof, [field]);
      for (const options of cases.values()) nameAll(options, []);
    } else if (owner.kind !== "enum") nameAll(owner.fields, []);
    return names;
  }
}
