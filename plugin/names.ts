import {
  isField,
  membersOf,
  type Declared,
  type Definition,
  type EnumType,
  type Field,
  type Method,
  type Module,
  type Named,
  type Oneof,
  type Service,
} from "#ir";
import type { Options } from "./options.js";
import { LOCALS, RESERVED, camelCase, claim, pascalCase, snakeCase, withoutPrefix } from "./spelling.js";

type Member = Field | Oneof | Method;

/**
 * The names that generated code gives. Each depends on its own file alone, so files that are generated in separate
 * runs agree. Of two names that meet, the one declared first keeps its spelling.
 */
export class Names {
  readonly #fieldNames: (module: Module) => Options["fieldNames"];
  readonly #exports = new Map<Module, Map<Named, string>>();
  readonly #members = new Map<Named, Map<Member, string>>();
  readonly #shortNames = new Map<EnumType, ReadonlyMap<string, string>>();

  constructor(fieldNames: (module: Module) => Options["fieldNames"]) {
    this.#fieldNames = fieldNames;
  }

  /** What a module's file exports. */
  exportsOf(module: Module): ReadonlyMap<Named, string> {
    let names = this.#exports.get(module);
    if (names !== undefined) return names;
    this.#exports.set(module, (names = new Map()));
    const taken = new Set(RESERVED);
    for (const named of [...module.types, ...module.services]) {
      const name = named.tsName ?? named.path.map(pascalCase).join("_");
      names.set(named, claim(LOCALS.includes(name) ? `${name}$` : name, taken));
    }
    for (const extension of module.extensions) {
      const name = [...extension.path.slice(0, -1).map(pascalCase), camelCase(extension.path.at(-1)!)].join("_");
      names.set(extension, claim(name, taken));
    }
    return names;
  }

  property(member: Member, owner: Named): string {
    let names = this.#members.get(owner);
    if (names === undefined) this.#members.set(owner, (names = this.#nameMembers(owner as Definition | Service)));
    return names.get(member)!;
  }

  /** A value's name without the enum's before it, if every value has that prefix and no two are the same without it. */
  shortName(type: EnumType, name: string): string {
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
    const spell = owner.kind !== "service" && this.#fieldNames(owner.module) === "snake" ? snakeCase : camelCase;
    function nameAll(members: readonly (Member & Declared)[], reserved: readonly string[]): void {
      const taken = new Set(["__proto__", ...reserved]);
      for (const member of members) names.set(member, claim(member.tsName ?? spell(member.name), taken));
    }
    // `await` would call a client's `then`.
    if (owner.kind === "service") nameAll(owner.methods, ["then"]);
    else if (owner.kind === "record") {
      const members = membersOf(owner);
      nameAll(members, ["$unknown"]);
      for (const member of members)
        if (!isField(member))
          nameAll(
            owner.fields.filter(({ oneof }) => oneof === member),
            [],
          );
    } else if (owner.kind !== "enum") nameAll(owner.fields, []);
    return names;
  }
}
