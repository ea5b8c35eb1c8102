import { memoize } from "../../core/memoize.js";
import type {
  DescriptorProto,
  EnumDescriptorProto,
  FieldDescriptorProto,
  FileDescriptorProto,
  ServiceDescriptorProto,
} from "../google/protobuf/descriptor_piqi.js";

export type Declaration =
  | { readonly kind: "message"; readonly proto: DescriptorProto }
  | { readonly kind: "enum"; readonly proto: EnumDescriptorProto }
  | { readonly kind: "extension"; readonly proto: FieldDescriptorProto }
  | { readonly kind: "service"; readonly proto: ServiceDescriptorProto };

/** What a file declares, by full name. */
export const declarationsOf = /*@__PURE__*/ memoize((file: FileDescriptorProto): ReadonlyMap<string, Declaration> => {
  const found = new Map<string, Declaration>();
  function add(
    prefix: string,
    messages: readonly DescriptorProto[],
    scope: DescriptorProto | FileDescriptorProto,
  ): void {
    for (const proto of messages) {
      found.set(prefix + proto.name, { kind: "message", proto });
      add(`${prefix}${proto.name}.`, proto.nestedType, proto);
    }
    for (const proto of scope.enumType) found.set(prefix + proto.name, { kind: "enum", proto });
    for (const proto of scope.extension) found.set(prefix + proto.name, { kind: "extension", proto });
  }
  const prefix = file.package ? `${file.package}.` : "";
  add(prefix, file.messageType, file);
  for (const proto of file.service) found.set(prefix + proto.name, { kind: "service", proto });
  return found;
});
