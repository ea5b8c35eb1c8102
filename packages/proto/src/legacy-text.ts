// protoc passes on comments and strings in whatever code page they are, and decoding leaves U+FFFD in them.
import type { DescriptorProto, FieldDescriptorProto, FileDescriptorProto } from "@bufbuild/protobuf/wkt";
import { SourceError } from "#ir";
import { notValid } from "#runtime/formats/text";

const isGarbled = (text: string): boolean => text.includes("\uFFFD");

/** Leaves out the comments that could not be decoded, with one warning. The schema is sound without them. */
export function dropGarbledComments(
  descriptor: FileDescriptorProto,
  file: string,
  onWarning: ((warning: SourceError) => void) | undefined,
): void {
  let warned = false;
  for (const location of descriptor.sourceCodeInfo?.location ?? []) {
    for (const side of ["leadingComments", "trailingComments"] as const) {
      if (!isGarbled(location[side])) continue;
      location[side] = "";
      const [line = 0, column = 0] = location.span;
      const reason = `a comment is left out, as it is ${notValid("utf-8")}`;
      if (!warned) onWarning?.(new SourceError(reason, { file, line: line + 1, column: column + 1 }));
      warned = true;
    }
  }
}

/** The error for the first default or JSON name that could not be decoded. */
export function garbledDefault(descriptor: FileDescriptorProto, file: string): SourceError | undefined {
  const fields = [...descriptor.extension, ...descriptor.messageType.flatMap(fieldsIn)];
  const field = fields.find(({ defaultValue, jsonName }) => isGarbled(defaultValue + jsonName));
  return field && new SourceError(`an option of the field "${field.name}" is ${notValid("utf-8")}`, { file });
}

function fieldsIn({ field, extension, nestedType }: DescriptorProto): FieldDescriptorProto[] {
  return [...field, ...extension, ...nestedType.flatMap(fieldsIn)];
}
