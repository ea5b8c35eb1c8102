import type { Definition, EnumValue, Field, Module, Type } from "#ir";
import { BUILTINS } from "./builtins.js";
import { codesOf } from "./codes.js";
import {
  memberName,
  membersOf,
  placeOf,
  type Holder,
  type MemberDecl,
  type TypeDecl,
  type Typedef,
} from "./declarations.js";
import { aliasTarget, checkEncoding } from "./encoding.js";
import { checkFinite } from "./infinite.js";
import { checkName, declaredOf, defined, hintsOf, jsonNameOf } from "./properties.js";
import type { Scope } from "./scope.js";
import { checkUnique, errorAt, type Reporter } from "./source.js";
import { customTypeOf } from "./typescript.js";

/** What a module's types are compiled in. */
export interface Surroundings {
  readonly module: Module;
  /** The module's name in Piqi, which starts each type's. */
  readonly name: string;
  /** What it can name, such as `int` and `money/amount`. Its own types are added. */
  readonly scope: Scope;
  readonly reporter: Reporter;
}

/** A type's `.json-name`, which a field that is named after the type takes, in whichever module. */
const jsonNames = new WeakMap<Definition, string>();

/** Fills `module.types`, except for default values. Gives the field that each field, option, list and alias became. */
export function compileTypes(typedefs: readonly Typedef[], around: Surroundings): Map<Holder, Field> {
  const { module, scope, reporter } = around;
  const builtins = new Set(scope.local.keys());
  for (const typedef of typedefs) {
    const type = declare(typedef, around);
    module.types.push(type);
    const name = type.path[0]!;
    if (builtins.has(name)) reporter.warn(typedef.value.$place, `"${name}" hides the built-in type of that name`);
    scope.local.set(name, type);
  }
  checkUnique(
    typedefs,
    "type",
    ({ value }) => value.name,
    ({ value }) => value.$place,
  );

  function typeOf(holder: Holder): Type {
    const type = scope.find(holder.type!);
    if (type === undefined) throw errorAt(placeOf(holder, "type"), scope.unknown(holder.type!));
    return type;
  }

  const fields = new Map<Holder, Field>();
  typedefs.forEach((typedef, index) => {
    const type = module.types[index]!;
    const add = (holder: Holder, field: Field): void => {
      fields.set(holder, field);
      (type as { fields: Field[] }).fields.push(field);
    };
    if (type.kind === "alias" || type.kind === "list") return add(typedef.value, content(typedef, typeOf));
    const members = checkedMembers(typedef);
    const codes = codesOf(typedef, reporter);
    members.forEach((member, i) => {
      if (type.kind === "enum") type.values.push(enumValue(member, codes[i]!, reporter));
      else
        add(
          member,
          field(
            member,
            codes[i]!,
            type.kind === "record",
            member.type === undefined ? "bool" : typeOf(member),
            reporter,
          ),
        );
    });
  });

  checkFinite(module.types);
  typedefs.forEach(({ value }, index) => {
    const type = module.types[index]!;
    if (type.kind === "alias") Object.assign(type.fields[0]!, { type: aliasTarget(value, type.fields[0]!.type) });
  });
  for (const [holder, compiled] of fields) checkEncoding(holder, compiled);
  return fields;
}

/** A type without its members, so that members can point at any type. */
function declare({ case: kind, value }: Typedef, { module, name: moduleName, reporter }: Surroundings): Definition {
  if (value.name === undefined) throw errorAt(value.$place, `the ${kind} has no .name`);
  const name = checkName(value.name, placeOf(value, "name"));
  const protoCustom = [...(value.protobufCustom ?? []), ...(value.protoCustom ?? [])];
  const common = {
    module,
    path: [name],
    typeName: `${moduleName}/${name}`,
    piqi: { json: true, ...defined({ positional: value.piqPositional, allowUnnesting: value.piqAllowUnnesting }) },
    ...declaredOf(value, reporter),
    ...defined({
      protoCustom: protoCustom.length > 0 ? protoCustom : undefined,
      protoOneof: value.protobufOneof,
      protoPrefix: value.protobufPrefix,
      protoType: value.protobufType,
      custom: value.tsType && customTypeOf(value.tsType),
    }),
  };
  const type: Definition = kind === "enum" ? { kind, ...common, values: [] } : { kind, ...common, fields: [] };
  const jsonName = jsonNameOf(value);
  if (jsonName !== undefined) jsonNames.set(type, jsonName);
  return type;
}

function packing(holder: Holder): { packed?: true } {
  return holder.protobufPacked || holder.wirePacked ? { packed: true } : {};
}

/** The one field of a list or an alias. */
function content({ case: kind, value }: Typedef, typeOf: (holder: Holder) => Type): Field {
  const hints = value.piqFormat ? { piqi: { format: value.piqFormat.case } } : {};
  if (kind === "list")
    return { name: "elem", number: 1, mode: "repeated", type: typeOf(value), ...packing(value), ...hints };
  return {
    name: "value",
    number: 1,
    mode: "required",
    type: value.type === undefined ? primitive(value) : typeOf(value),
    ...hints,
  };
}

function primitive(alias: TypeDecl): Type {
  if (alias.piqiType === undefined) throw errorAt(alias.$place, `alias "${alias.name}" has no .type`);
  return BUILTINS.get(alias.piqiType === "any" ? "piqi-any" : alias.piqiType)!;
}

function checkedMembers({ case: kind, value }: Typedef): readonly MemberDecl[] {
  const members = membersOf(value);
  const what = kind === "record" ? "field" : "option";
  if (kind !== "record" && members.length === 0) throw errorAt(value.$place, `${kind} "${value.name}" has no options`);
  for (const member of members) {
    const refuse = (reason: string): never => {
      throw errorAt(member.$place, reason);
    };
    if (member.name !== undefined) checkName(member.name, placeOf(member, "name"));
    else if (kind === "enum") refuse("an enum's option needs a .name");
    else if (member.type === undefined) refuse(`the ${what} has neither a .name nor a .type`);
    if (kind === "enum" && member.type !== undefined) refuse("an enum's option cannot have a .type (use a variant)");
    if (kind === "record" && member.type === undefined) {
      if (member.mode !== "optional")
        refuse(`field "${member.name}" has no .type, so it is a flag, and must be .optional`);
      if (member.default !== undefined)
        refuse(`field "${member.name}" has no .type, so it is a flag, and cannot have a .default`);
    }
    if (member.default !== undefined && member.mode !== "optional") {
      throw errorAt(member.default.place, "only an optional field can have a .default");
    }
  }
  checkUnique(members, what, memberName, (member) => placeOf(member, "name"));
  return members;
}

function enumValue(option: MemberDecl, number: number, reporter: Reporter): EnumValue {
  if (option.piqFormat) throw errorAt(placeOf(option, "piqFormat"), "only a string can have a .piq-format");
  const piqi = hintsOf(option, reporter);
  return { name: option.name!, number, ...declaredOf(option, reporter), ...(Object.keys(piqi).length > 0 && { piqi }) };
}

/** With its code, which the source may leave to the field's position. */
function declarationOf({ name, type, mode = "required" }: MemberDecl, code: number, inRecord: boolean): string {
  const properties = [name && `.name ${name}`, type && `.type ${type}`, inRecord && `.${mode}`, `.code ${code}`];
  return `.${inRecord ? "field" : "option"} [ ${properties.filter(Boolean).join(" ")} ]`;
}

function field(member: MemberDecl, number: number, inRecord: boolean, type: Type, reporter: Reporter): Field {
  const isFlag = member.type === undefined;
  const namesake = member.name === undefined && typeof type !== "string" ? type : undefined;
  const piqi = {
    ...defined({
      jsonName: namesake && jsonNames.get(namesake),
      flagDefault: (inRecord && member.type === "bool") || undefined,
    }),
    ...hintsOf(member, reporter),
  };
  return {
    name: memberName(member),
    number,
    mode: isFlag ? "flag" : inRecord ? (member.mode ?? "required") : "optional",
    type,
    declaration: declarationOf(member, number, inRecord),
    ...packing(member),
    ...defined({ protoName: namesake?.protoName }),
    ...declaredOf(member, reporter),
    ...(Object.keys(piqi).length > 0 && { piqi }),
  };
}
