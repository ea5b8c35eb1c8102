import type { Codec, EnumCodec, UnitCodec, UnknownEnum } from "../../core/codec.js";
import { show } from "../../core/errors.js";
import type { Conversion, Scalar } from "../../core/model.js";
import { piqiName } from "../../core/names.js";
import { isInt32 } from "../../core/scalars.js";
import { enumeration as enumModule } from "../enumeration.js";
import { interpreted } from "../interpreted.js";
import { checkName, checkTypeName, claim, refuse, typeOf } from "./check.js";
import { fieldsOf, type Placed } from "./fields.js";
import type { AliasModule, ListModule, RecordModule, Value, VariantModule } from "./infer.js";
import { repeated, required } from "./members.js";
import type { Fields, Member, ModuleRef, Options, TypeRef } from "./model.js";

const FIELD_MODES = ["required", "optional", "implicit", "flag", "repeated", "map"];

/** A record with no fields: unit. */
export function record(typeName: string, fields: Readonly<Record<string, never>>): UnitCodec;
/** A record, which is a message in Protobuf. Throws `TypeError` for a bad or repeated number or name. */
export function record<F extends Fields>(typeName: string, fields: F): RecordModule<F>;
export function record(typeName: string, fields: Fields): unknown {
  checkTypeName(typeName);
  const members = Object.entries(fields).flatMap(([property, member]): Placed[] => {
    checkName(typeName, property);
    if (member?.mode === "oneof") {
      return optionsOf(`${typeName}.${property}`, member.options).map((placed) => ({ ...placed, oneof: property }));
    }
    if (FIELD_MODES.includes(member?.mode)) return [{ property, member }];
    return refuse(`${typeName}.${property}`, `a field is made by ${FIELD_MODES.join(", ")} or oneof`);
  });
  return interpreted({
    kind: "record",
    typeName,
    properties: Object.keys(fields),
    fields: fieldsOf(typeName, members),
  });
}

/** Exactly one of several options. Throws `TypeError` for a bad or repeated number or name. */
export function variant<O extends Options>(typeName: string, options: O): VariantModule<O> {
  checkTypeName(typeName);
  return interpreted({ kind: "variant", typeName, fields: fieldsOf(typeName, optionsOf(typeName, options)) });
}

function optionsOf(place: string, options: Options): Placed[] {
  const entries = Object.entries(options);
  if (entries.length === 0) refuse(place, "at least one option is needed");
  return entries.map(([property, member]) =>
    member?.mode === "option" ? { property, member } : refuse(`${place}.${property}`, "an option is made by option"),
  );
}

/** Names with their numbers. The first is the default. An open enum also admits numbers that have no name. */
export function enumeration<Name extends string, const Open extends boolean = false>(
  typeName: string,
  numbers: Readonly<Record<Name, number>>,
  options?: { readonly open?: Open },
): EnumCodec<Open extends true ? NoInfer<Name> | UnknownEnum : NoInfer<Name>> {
  checkTypeName(typeName);
  const values = Object.entries<number>(numbers).map(([name, number]) => ({ name, number }));
  if (values.length === 0) refuse(typeName, "at least one value is needed");
  const taken = new Map<unknown, string>();
  for (const value of values) {
    const { name, number } = value;
    checkName(typeName, name);
    if (!isInt32(number)) refuse(`${typeName}.${name}`, `an enum's number is a 32-bit integer, not ${show(number)}`);
    claim(taken, number, name, typeName);
    claim(taken, piqiName(value), name, typeName);
  }
  return enumModule({ typeName, values, open: options?.open ?? false });
}

/** An array as a type of its own, which can stand alone, in a map, or in another list. */
export function list<const T extends TypeRef>(
  typeName: string,
  element: T,
  options?: { readonly packed?: boolean },
): ListModule<T> {
  checkTypeName(typeName);
  const member: Member = repeated(1, element, options);
  return interpreted({ kind: "list", typeName, fields: fieldsOf(typeName, [{ property: "elem", member }]) });
}

/** Another name for a type. It gives a scalar a module. */
export function alias<const T extends Scalar | ModuleRef>(typeName: string, type: T): AliasModule<T>;
/** A type of your own that is stored as another. Either function may throw to refuse a value. */
export function alias<const T extends Scalar | ModuleRef, UserType>(
  typeName: string,
  type: T,
  conversion: { readonly decode: (stored: Value<T>) => UserType; readonly encode: (value: UserType) => Value<T> },
): Codec<UserType>;
export function alias(typeName: string, type: Scalar | ModuleRef, conversion?: Conversion): unknown {
  checkTypeName(typeName);
  // A lazy reference is refused here: an alias could then stand for itself.
  typeOf(typeName, type);
  const fields = fieldsOf(typeName, [{ property: "value", member: required(1, type) }]);
  return interpreted({ kind: "alias", typeName, fields, ...(conversion && { conversion }) });
}
