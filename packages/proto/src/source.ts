import type { DescEnum, DescExtension, DescFile, DescMessage } from "@bufbuild/protobuf";
import { modulesOf } from "#descriptor";
import type { Definition, EnumType, Module, Named, RecordType } from "#ir";
import { valuesOfField } from "#runtime/binary";
import { sourceInfo } from "./comments.js";

/** The field that holds the `FileDescriptorProto`s of a message. */
const FILES = { FileDescriptorSet: 1, CodeGeneratorRequest: 15 } as const;

/**
 * The IR of a compiler's descriptors, by file name, with what only the source says: comments, declarations, positions and
 * the order of the types. `files` are the same descriptors, as protoplugin takes them.
 */
export function modulesWithSource(
  message: Uint8Array,
  type: keyof typeof FILES,
  files: Iterable<DescFile>,
): Map<string, Module> {
  const modules = modulesOf(valuesOfField(message, FILES[type]));
  for (const file of files) addSource(modules.get(file.proto.name)!, file);
  return modules;
}

function addSource(module: Module, file: DescFile): void {
  const source = sourceInfo(file);
  const declared = new Map(
    [...module.types, ...module.extensions, ...module.services].map((named) => [named.typeName, named]),
  );
  function annotate<T extends Named>(desc: DescMessage | DescEnum | DescExtension | DescFile["services"][number]): T {
    return Object.assign(declared.get(desc.typeName) as Named as T, source(desc));
  }

  function visit(
    messages: readonly DescMessage[],
    enums: readonly DescEnum[],
    extensions: readonly DescExtension[],
  ): void {
    for (const desc of messages) {
      const { fields } = annotate<RecordType>(desc);
      for (const [index, field] of desc.fields.entries()) {
        const { oneof } = Object.assign(fields[index]!, source(field));
        if (field === field.oneof?.fields[0]) Object.assign(oneof!, source(field.oneof));
      }
      visit(desc.nestedMessages, desc.nestedEnums, desc.nestedExtensions);
    }
    for (const desc of enums) {
      for (const [index, value] of annotate<EnumType>(desc).values.entries())
        Object.assign(value, source(desc.values[index]!));
    }
    for (const desc of extensions) Object.assign(annotate<Module["extensions"][number]>(desc).field, source(desc));
  }

  Object.assign(module, { doc: source(file).doc });
  visit(file.messages, file.enums, file.extensions);
  for (const desc of file.services) {
    const { methods } = annotate<Module["services"][number]>(desc);
    for (const [index, method] of methods.entries()) Object.assign(method, source(desc.methods[index]!));
  }
  // Descriptors keep messages and enums apart; readers expect the order of the file.
  const line = ({ position }: Definition): number => position?.line ?? 0;
  module.types.sort((a, b) => line(a) - line(b));
}
