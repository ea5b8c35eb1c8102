import { memoize } from "../../core/memoize.js";
import type { Draft, FileDescriptor } from "../../core/model.js";
import { lowerCamel } from "../../core/names.js";
import { fromBase64 } from "../../formats/text/base64.js";
import { FileDescriptorProto } from "../google/protobuf/descriptor_piqi.js";
import { noDescriptor, type Carrier } from "./carrier.js";
import { declarationsOf } from "./declarations.js";
import { WELL_KNOWN_DESCRIPTORS } from "./well-known.js";

let wellKnown: ReadonlyMap<string, FileDescriptor> | undefined;

/** Generated code embeds none of these, and their own modules carry none. */
export function wellKnownFiles(): ReadonlyMap<string, FileDescriptor> {
  const entries = (): [string, string][] => Object.entries(WELL_KNOWN_DESCRIPTORS);
  return (wellKnown ??= new Map(entries().map(([name, proto]) => [name, { name, proto }])));
}

function bytesOf({ proto }: FileDescriptor): Uint8Array {
  return typeof proto === "string" ? fromBase64(proto)! : proto;
}

export function wellKnownDescriptor(name: string): Uint8Array | undefined {
  const file = wellKnownFiles().get(name);
  return file && bytesOf(file);
}

/** Decodes a file once, and puts back the JSON names that follow from the names. */
export const decodeFile = /*@__PURE__*/ memoize((descriptor: FileDescriptor): FileDescriptorProto => {
  const file = FileDescriptorProto.parse(bytesOf(descriptor));
  for (const { kind, proto } of declarationsOf(file).values()) {
    const fields = kind === "message" ? proto.field : kind === "extension" ? [proto] : [];
    for (const field of fields) (field as Draft).jsonName ??= lowerCamel(field.name ?? "");
  }
  return file;
});

/** The file that declares something. Throws a `TypeError` if there is no descriptor of it. */
export function fileOf(carrier: Carrier): FileDescriptor {
  const { descriptor, typeName } = carrier;
  if (descriptor !== undefined) return descriptor;
  const files = typeName.startsWith("google.protobuf.") ? [...wellKnownFiles().values()] : [];
  const found = files.find((file) => declarationsOf(decodeFile(file)).has(typeName));
  if (found === undefined) throw noDescriptor(carrier);
  return found;
}
