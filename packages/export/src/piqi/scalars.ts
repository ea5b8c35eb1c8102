import type { BaseScalar } from "#runtime/core";

/** The built-in type that has each scalar's binary form. */
export const PIQI_SCALARS: Readonly<Record<BaseScalar, string>> = {
  double: "float64",
  float: "float32",
  int: "int",
  uint: "uint",
  int32: "protobuf-int32",
  int64: "protobuf-int64",
  uint32: "uint32",
  uint64: "uint64",
  sint32: "int32",
  sint64: "int64",
  fixed32: "uint32-fixed",
  fixed64: "uint64-fixed",
  sfixed32: "int32-fixed",
  sfixed64: "int64-fixed",
  bool: "bool",
  string: "string",
  bytes: "binary",
};
