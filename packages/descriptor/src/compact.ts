import { withImports, type Field, type Module, type RecordType } from "#ir";
import { fieldsOf, fromUtf8, lengthDelimited, type WireField } from "#runtime/binary";
import { concatBytes, lowerCamel } from "#runtime/core";
import { wellKnownDescriptor } from "#runtime/known/descriptors";
import { modulesOf } from "./set.js";

const DESCRIPTOR_PROTO = "google/protobuf/descriptor.proto";
const FIELD_DESCRIPTOR = "google.protobuf.FieldDescriptorProto";
const [FIELD_NAME, FIELD_JSON_NAME] = [1, 10];

let shipped: Module | undefined;

function rootOf(modules: readonly Module[]): RecordType {
  const isRoot = ({ typeName }: { typeName: string }): boolean => typeName === "google.protobuf.FileDescriptorProto";
  const imported = modules.find(({ source }) => source === DESCRIPTOR_PROTO)?.types.find(isRoot);
  shipped ??= imported ? undefined : modulesOf([wellKnownDescriptor(DESCRIPTOR_PROTO)!]).get(DESCRIPTOR_PROTO);
  return (imported ?? shipped!.types.find(isRoot)) as RecordType;
}

function hasUsualJsonName(fields: readonly WireField[]): boolean {
  const [name, jsonName] = [FIELD_NAME, FIELD_JSON_NAME].map(
    (wanted) => fields.find(({ number }) => number === wanted)?.value,
  );
  return name !== undefined && jsonName !== undefined && lowerCamel(fromUtf8(name)) === fromUtf8(jsonName);
}

/**
 * A file's descriptor as generated code embeds it: without the JSON names that follow from the names, and without the
 * options of source retention. protoc takes those out only of the files that it asks a plugin for.
 */
export function compactDescriptor(module: Module): Uint8Array {
  const modules = withImports([module]);
  const extensions = new Map<string, Field>();
  for (const { extendee, field } of modules.flatMap((each) => each.extensions)) {
    extensions.set(`${extendee.typeName} ${field.number}`, field);
  }

  function compact(message: Uint8Array, type: RecordType): Uint8Array {
    const fields = [...fieldsOf(message)];
    const implied = type.typeName === FIELD_DESCRIPTOR && hasUsualJsonName(fields) ? FIELD_JSON_NAME : 0;
    const parts = fields.flatMap(({ number, bytes, value }) => {
      const field = type.fields.find((own) => own.number === number) ?? extensions.get(`${type.typeName} ${number}`);
      if (field?.sourceOnly || number === implied) return [];
      if (!value?.length || !field || field.key || typeof field.type === "string" || field.type.kind !== "record")
        return [bytes];
      const inner = compact(value, field.type);
      // As protoc does, options go when nothing is left of them.
      const isGone = inner.length === 0 && field.name === "options" && type.module.source === DESCRIPTOR_PROTO;
      return isGone ? [] : [lengthDelimited(number, inner)];
    });
    return concatBytes(parts);
  }
  return compact(module.descriptor!, rootOf(modules));
}
