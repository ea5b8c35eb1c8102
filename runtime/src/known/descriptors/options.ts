import type { Codec, EnumCodec } from "../../core/codec.js";
import { show } from "../../core/errors.js";
import type { EnumSchema, RecordSchema, Schema } from "../../core/model.js";
import { localName } from "../../core/names.js";
import type { Service } from "../../core/service.js";
import { suggestion } from "../../core/suggest.js";
import type { Extension } from "../../modules/extension.js";
import {
  EnumOptions,
  EnumValueOptions,
  FieldOptions,
  MessageOptions,
  MethodOptions,
  OneofOptions,
  ServiceOptions,
} from "../google/protobuf/descriptor_piqi.js";
import { carrierOf, type Described } from "./carrier.js";
import { declarationsOf, type Declaration } from "./declarations.js";
import { decodeFile, fileOf } from "./file.js";

/** The properties of a value that hold a oneof. */
type OneofOf<T> = {
  [Property in keyof T]-?: NonNullable<T[Property]> extends { readonly case: string; readonly value: unknown }
    ? "$unknown" extends keyof NonNullable<T[Property]>
      ? never
      : Property
    : never;
}[keyof T];

/** What stands for a member in TypeScript, its name in the schema, and its options. */
type Member = readonly [local: string | undefined, name: string | undefined, options: () => object];

function membersOf(item: Described, declaration: Declaration): Member[] {
  const { schema } = item as { readonly schema: Schema };
  switch (declaration.kind) {
    case "message": {
      const { field: fields, oneofDecl } = declaration.proto;
      // A native value, such as a `Date`, stands for its message.
      const record = (schema.kind === "alias" ? schema.standsFor : schema) as RecordSchema;
      const known = new Map(record.fields.map((field) => [field.number, field]));
      const oneofs = new Map(fields.map(({ number, oneofIndex }) => [oneofIndex, known.get(number!)?.oneof]));
      return [
        ...fields.map(({ number, name, options }): Member => [
          known.get(number!)?.property,
          name,
          () => options ?? FieldOptions.make(),
        ]),
        ...oneofDecl.map(({ name, options }, index): Member => [
          oneofs.get(index),
          name,
          () => options ?? OneofOptions.make(),
        ]),
      ];
    }
    case "enum": {
      const known = new Map((schema as EnumSchema).values.map((value) => [value.name, localName(value)]));
      return declaration.proto.value.map(({ name, options }) => [
        known.get(name!),
        name,
        () => options ?? EnumValueOptions.make(),
      ]);
    }
    case "service": {
      const known = new Map(Object.entries((item as Service).methods).map(([key, { name }]) => [name, key]));
      return declaration.proto.method.map(({ name, options }) => [
        known.get(name!),
        name,
        () => options ?? MethodOptions.make(),
      ]);
    }
    case "extension":
      return [];
  }
}

const membersByItem = /*@__PURE__*/ new WeakMap<object, readonly Member[]>();

/**
 * The options of a type or a service, or of one of its fields, oneofs, values or methods. A member is named as in
 * TypeScript, or as in the schema. An extension's module reads a custom option from the result.
 * Throws a `TypeError` if there is no descriptor, or no such member.
 */
export function optionsOf<T extends string | number>(module: EnumCodec<T>): EnumOptions;
export function optionsOf<T extends string | number>(module: EnumCodec<T>, value: string): EnumValueOptions;
export function optionsOf<T>(module: Codec<T>): MessageOptions;
export function optionsOf<T>(module: Codec<T>, oneof: unknown extends T ? never : NoInfer<OneofOf<T>>): OneofOptions;
export function optionsOf<T>(module: Codec<T>, field: NoInfer<keyof T & string> | (string & {})): FieldOptions;
export function optionsOf(extension: Extension<never>): FieldOptions;
export function optionsOf(service: Service): ServiceOptions;
export function optionsOf<S extends Service>(
  service: S,
  method: (keyof S["methods"] & string) | (string & {}),
): MethodOptions;
export function optionsOf(item: Described, member?: PropertyKey): object {
  const carrier = carrierOf(item);
  const declaration = declarationsOf(decodeFile(fileOf(carrier))).get(carrier.typeName)!;
  if (member === undefined) {
    const none = { message: MessageOptions, enum: EnumOptions, extension: FieldOptions, service: ServiceOptions };
    return declaration.proto.options ?? none[declaration.kind].make();
  }
  let members = membersByItem.get(carrier);
  if (members === undefined) membersByItem.set(carrier, (members = membersOf(item, declaration)));
  const found = members.find(([local]) => local === member) ?? members.find(([, name]) => name === member);
  if (found !== undefined) return found[2]();
  const hint = suggestion(
    String(member),
    members.flatMap(([local]) => local ?? []),
  );
  throw new TypeError(`${carrier.typeName} has no member ${show(member)}${hint}`);
}
