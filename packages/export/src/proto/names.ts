import {
  SourceError,
  resolve,
  type Declared,
  type Definition,
  type EnumType,
  type EnumValue,
  type Module,
  type Type,
} from "#ir";
import type { Scalar } from "#runtime/core";

/** Words that would not be read as a type's name where a field's type stands. */
const KEYWORDS =
  /^(double|float|bool|string|bytes|[su]?int(32|64)|s?fixed(32|64)|group|map|optional|required|repeated)$/;

/** The same only at the start of a statement. */
const STATEMENTS = /^(message|enum|oneof|option|reserved|extend|extensions|export|local)$/;

const SIMPLE = /^[a-zA-Z_]\w*$/;
export const DOTTED = /^\.?[a-zA-Z_]\w*(\.[a-zA-Z_]\w*)*$/;

/** A name that the schema chose goes into the file as it is, so it must be one. */
export function checked(name: string, { position }: Declared, pattern = SIMPLE): string {
  if (pattern.test(name)) return name;
  throw new SourceError(`${JSON.stringify(name)} is not a valid name in a .proto file`, position);
}

function identifier(name: string): string {
  return name.replace(/\W/g, "_").replace(/^(?=\d|$)/, "_");
}

export function memberName(member: Declared & { readonly name: string }): string {
  return checked(member.protoName ?? identifier(member.name), member);
}

export function definitionName(type: Definition): string {
  return checked(type.protoName ?? identifier(type.path.join("_")), type);
}

/** The field of the message around a lone scalar or enum: as the text format has it, or as `piqi to-proto` does. */
export function wrappedName(type: Definition): string {
  if (type.userType === undefined) return "elem";
  return type.kind === "enum" && type.values.some(({ name }) => name === "value") ? "value_" : "value";
}

export function scalarName(scalar: Scalar): string {
  const base = scalar.split(":")[0]!;
  return base === "int" ? "sint32" : base === "uint" ? "uint32" : base;
}

export function isPiqi(module: Module): boolean {
  return /\.piqi$/i.test(module.source);
}

function isProto(module: Module): boolean {
  return /\.proto$/i.test(module.source);
}

/** The path by which the module's .proto is imported. */
export function protoPath(module: Module): string {
  return isProto(module) ? module.source : `${module.name}${isPiqi(module) ? ".piqi" : ""}.proto`;
}

/** The names that one module's declarations have in its .proto. */
export class Scope {
  /** A function's parameter is always a message, so a scalar or an enum is wrapped in one. */
  readonly parameters: ReadonlySet<Definition>;
  /** Protobuf puts an enum's values in the scope around it. These enums have a value whose name is taken there. */
  readonly clashes = new Map<EnumType, string>();
  /** Whether the values of those enums take the enum's name as a prefix. `piqi` leaves that to the schema. */
  readonly prefixes: boolean;
  readonly names: ReadonlySet<string>;

  constructor(module: Module, prefixEnums: boolean) {
    this.prefixes = prefixEnums || !isPiqi(module);
    const methods = module.services.flatMap((service) => service.methods);
    const parameters = new Set(
      methods.flatMap(({ input, output, error }) => [input ?? [], output ?? [], error ?? []].flat()),
    );
    this.parameters = parameters;
    // Any of a user's own types can be written alone. Their enums keep their names by moving into a message.
    for (const type of module.types) if (type.kind === "alias" && type.userType) parameters.add(type);
    this.names = new Set(module.types.filter((type) => this.isDeclared(type)).map(definitionName));
    const taken = new Set(this.names);
    for (const type of module.types) {
      if (type.kind !== "enum") continue;
      if (type.userType && type.values.some((value) => taken.has(this.valueName(type, value)))) parameters.add(type);
      const wrapped = this.parameters.has(type);
      const scope = wrapped ? new Set([wrappedName(type), definitionName(type)]) : taken;
      const clash = type.values.map((value) => this.valueName(type, value)).find((name) => scope.has(name));
      if (clash !== undefined) this.clashes.set(type, clash);
      for (const value of type.values) scope.add(this.valueName(type, value));
    }
  }

  /** An alias of a scalar or an enum leaves no trace, unless it is a parameter. */
  isDeclared(type: Definition): boolean {
    const target = resolve(type);
    const isMessage = typeof target !== "string" && target.kind !== "enum" && !isAny(target);
    return type.kind !== "alias" || isMessage || this.parameters.has(type);
  }

  valueName(type: EnumType, value: EnumValue): string {
    const name = checked((type.protoPrefix ?? "") + memberName(value), type);
    return this.prefixes && this.clashes.has(type) ? `${definitionName(type)}_${name}` : name;
  }
}

function isAny(type: Definition): boolean {
  return type.typeName === "piqi-any";
}

/** Spells references from one module, and notes which files they need. */
export class References {
  /** In the order of their first use. */
  readonly imports = new Set<string>();
  usesAny = false;
  readonly #module: Module;
  readonly #prefixEnums: boolean;
  readonly #scopes = new Map<Module, Scope>();

  constructor(module: Module, prefixEnums: boolean) {
    this.#prefixEnums = prefixEnums;
    this.#module = module;
  }

  scopeOf(module: Module): Scope {
    let scope = this.#scopes.get(module);
    if (scope === undefined) this.#scopes.set(module, (scope = new Scope(module, this.#prefixEnums)));
    return scope;
  }

  /** `labelled` says that a word such as `optional` stands before it. */
  to(type: Type, labelled = false): string {
    if (typeof type !== "string" && type.kind === "alias") {
      return type.protoType === undefined
        ? this.to(type.fields[0]!.type, labelled)
        : checked(type.protoType, type, DOTTED);
    }
    if (typeof type === "string") return scalarName(type);
    if (isAny(type)) {
      // Piqi's schema of itself is where that message comes from.
      if (this.#module.package === "piqi_org.piqi" && this.scopeOf(this.#module).names.has("any")) return "any";
      this.usesAny = true;
      return ".piqi_org.piqi.any";
    }
    const { module } = type;
    const local = module === this.#module;
    if (!local) this.imports.add(protoPath(module));
    if (isProto(module)) return `.${type.typeName}`;
    const name = definitionName(type);
    const path = type.kind === "enum" && this.scopeOf(module).parameters.has(type) ? `${name}.${name}` : name;
    const hidden = !local && (module.package !== undefined || this.scopeOf(this.#module).names.has(name));
    // protoc nests a `LogEntry` of its own in a message that has a map named `log`.
    const mayBeShadowed = name.endsWith("Entry") && !isPiqi(this.#module);
    const isKeyword = KEYWORDS.test(name) || (!labelled && STATEMENTS.test(name));
    if (!hidden && !mayBeShadowed && !isKeyword) return path;
    return module.package === undefined ? `.${path}` : `.${module.package}.${path}`;
  }
}
