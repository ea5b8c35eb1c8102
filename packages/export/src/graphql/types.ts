import {
  GraphQLBoolean,
  GraphQLInputObjectType,
  GraphQLList,
  GraphQLNonNull,
  GraphQLObjectType,
  GraphQLUnionType,
  getNullableType,
  isNonNullType,
  type GraphQLInputType,
  type GraphQLNamedType,
  type GraphQLOutputType,
  type GraphQLType,
} from "graphql";
import {
  isField,
  membersOf,
  resolve,
  type Declared,
  type Definition,
  type Field,
  type Oneof,
  type RecordType,
  type Type,
} from "#ir";
import { UniqueNames } from "../unique-names.js";
import { ANY_VALUE, Leaves, descriptionOf, documented } from "./leaves.js";
import { TypeNames, fieldName, pascalCase, type NamingOptions } from "./names.js";
import { endlessFields, isDeclared, isEndless } from "./shapes.js";

/** GraphQL keeps the types of arguments apart from the types of results. */
export type Side = "input" | "output";

/** A field before it has its GraphQL name. */
interface Member extends Declared {
  readonly name: string;
  readonly type: GraphQLType;
}

/** GraphQL wants at least one field in a type. An object, unlike a scalar, can gain real ones later. */
export const PLACEHOLDER = { _: { type: GraphQLBoolean, description: "Carries no data." } };

/** Makes the GraphQL type of each IR type, once for each side. */
export class Types {
  /** The objects and unions so far. Their fields are made on demand, and may add more. */
  readonly composites: GraphQLNamedType[] = [];
  readonly #names: TypeNames;
  readonly #leaves: Leaves;
  readonly #endless: ReadonlySet<Field>;
  readonly #made = { input: new Map<Definition, GraphQLType>(), output: new Map<Definition, GraphQLType>() };

  constructor(types: readonly Definition[], options: NamingOptions) {
    this.#names = new TypeNames(types.filter(isDeclared), options);
    this.#leaves = new Leaves(this.#names);
    this.#endless = endlessFields(types);
  }

  /** The type of a value that is there: it is non-null, unless null is one of its values. */
  present(aliased: Type, side: Side): GraphQLType {
    const type = resolve(aliased);
    if (typeof type === "string") return new GraphQLNonNull(this.#leaves.scalar(type));
    if (type.kind === "enum") return new GraphQLNonNull(this.#leaves.enumeration(type));
    if (type.kind === "list" && !isEndless(type)) return listOf(this.present(type.fields[0]!.type, side));
    const scalar = this.#leaves.wellKnown(type);
    if (scalar !== undefined) return type.typeName === ANY_VALUE ? scalar : new GraphQLNonNull(scalar);

    let made = this.#made[side].get(type);
    if (made === undefined) {
      const base = this.#names.of(type);
      const name = side === "input" ? this.#nameFor(base, side) : base;
      if (type.kind === "variant") made = this.#choice(name, type, type.fields, side);
      else if (type.kind === "record") made = this.#object(name, type, side, () => this.#members(type, base, side));
      else
        made = this.#object(name, type, side, () => [{ ...this.#field(type.fields[0]!, base, side), name: "items" }]);
      this.#made[side].set(type, (made = new GraphQLNonNull(made)));
    }
    return made;
  }

  #nameFor(base: string, side: Side): string {
    return this.#names.fresh(side === "input" ? `${base}Input` : base);
  }

  #members(record: RecordType, base: string, side: Side): Member[] {
    const options = new Map<Oneof | undefined, Field[]>();
    for (const field of record.fields) {
      if (!options.get(field.oneof)?.push(field)) options.set(field.oneof, [field]);
    }
    return membersOf(record).map((member) => {
      if (isField(member)) return this.#field(member, base, side);
      const name = this.#nameFor(`${base}_${pascalCase(member.name)}`, side);
      return { ...member, type: this.#choice(name, member, options.get(member)!, side) };
    });
  }

  #field(field: Field, base: string, side: Side): Member {
    const { mode, key } = field;
    let type = this.present(field.type, side);
    if (key !== undefined) {
      const members = [
        { name: "key", type: this.present(key, side) },
        { name: "value", type },
      ];
      const name = this.#nameFor(`${base}_${pascalCase(field.name)}Entry`, side);
      type = new GraphQLNonNull(this.#object(name, {}, side, () => members));
    }
    if (mode === "repeated" || mode === "map") type = listOf(type);
    const always = side === "output" ? mode !== "optional" : mode === "required" && !this.#endless.has(field);
    return { ...field, doc: docOf(field), type: always ? type : getNullableType(type)! };
  }

  /** One of several: an input object with `@oneOf`, or a union of objects that each hold one option. */
  #choice(name: string, about: Declared, options: readonly Field[], side: Side): GraphQLNamedType {
    const member = (option: Field): Member => {
      const type = this.present(option.type, side);
      return { ...option, doc: docOf(option), type: side === "input" ? getNullableType(type)! : type };
    };
    if (side === "input" || options.length === 0)
      return this.#object(name, about, side, () => options.map(member), true);
    // Each object's field has its option's name: fields of one name must have one type if a query selects them together.
    const types = (): GraphQLObjectType[] => {
      const unique = new UniqueNames();
      return options.map((option) => {
        const caseName = this.#names.fresh(`${name}_${pascalCase(option.name)}`);
        return this.#object(caseName, {}, side, () => [member(option)], false, unique) as GraphQLObjectType;
      });
    };
    const union = new GraphQLUnionType({ name, description: descriptionOf(about), types });
    this.composites.push(union);
    return union;
  }

  #object(
    name: string,
    about: Declared,
    side: Side,
    members: () => readonly Member[],
    isOneOf = false,
    unique = new UniqueNames(),
  ): GraphQLObjectType | GraphQLInputObjectType {
    function fields(): Record<string, { type: GraphQLInputType & GraphQLOutputType }> {
      const entries = members().map((member) => {
        // An input that must be given may not be deprecated.
        const deprecated = member.deprecated && !(side === "input" && isNonNullType(member.type));
        return [unique.claim(fieldName(member.name)), { ...documented({ ...member, deprecated }), type: member.type }];
      });
      return entries.length > 0 ? Object.fromEntries(entries) : PLACEHOLDER;
    }
    const config = { name, description: descriptionOf(about), fields };
    const made = side === "input" ? new GraphQLInputObjectType({ ...config, isOneOf }) : new GraphQLObjectType(config);
    this.composites.push(made);
    return made;
  }
}

export function listOf(type: GraphQLType): GraphQLType {
  return new GraphQLNonNull(new GraphQLList(type));
}

/** Aliases and lists leave no type behind, so their comments go to the fields that use them. */
function docOf({ doc, type }: Field): string | undefined {
  const inlined = typeof type !== "string" && (type.kind === "alias" || type.kind === "list");
  return [doc?.trim(), inlined && type.doc?.trim()].filter(Boolean).join("\n\n");
}
