// The helpers are not here, since they would bring all of JSON to a program that has only the binary format.
export {
  ListValue,
  NullValue,
  Struct,
  Value,
  type ListValue$Init,
  type ListValue$Module,
  type Struct$Init,
  type Struct$Module,
  type Value$Init,
  type Value$Module,
} from "../known/google/protobuf/struct_piqi.js";
