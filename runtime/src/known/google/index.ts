// What the generator and the command use of this folder. It is no public entry point.
export { FileDescriptorProto, FileDescriptorSet } from "./protobuf/descriptor_piqi.js";
export type {
  DescriptorProto,
  EnumDescriptorProto,
  EnumValueDescriptorProto,
  FeatureSet,
  FieldDescriptorProto,
  ServiceDescriptorProto,
} from "./protobuf/descriptor_piqi.js";
export { wellKnownModule } from "./modules.js";
