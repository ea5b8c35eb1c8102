import type { EnumValue } from "#ir";
import { fromUtf8, valuesOfField } from "#runtime/binary";
import type { EnumDescriptorProto, EnumValueDescriptorProto } from "#runtime/known/google";
import { checkName, checkNew, type Refuse } from "./fault.js";

/** `(pb.enumvalue.json).string`, of google/protobuf/json_enumvalue_options.proto. */
const JSON_NAME_PATH = [998, 1];

function jsonNameOf({ options }: EnumValueDescriptorProto, refuse: Refuse): string | undefined {
  if (options?.$unknown === undefined) return undefined;
  let values: Uint8Array[] = [options.$unknown];
  try {
    for (const wanted of JSON_NAME_PATH) values = values.flatMap((message) => [...valuesOfField(message, wanted)]);
  } catch {
    refuse("the option for a value's JSON name is malformed");
  }
  return values.length > 0 ? fromUtf8(values.at(-1)!) : undefined;
}

export function enumValuesOf(proto: EnumDescriptorProto, refuse: Refuse): EnumValue[] {
  if (proto.value.length === 0) refuse("an enum needs a value");
  const names = new Set<string>();
  return proto.value.map((value) => {
    const name = checkName(value.name, refuse);
    checkNew(names, name, "name", refuse);
    const jsonName = jsonNameOf(value, refuse) ?? name;
    const plain = { name, number: value.number ?? 0, deprecated: value.options?.deprecated === true };
    return jsonName === name ? plain : { ...plain, jsonName };
  });
}
