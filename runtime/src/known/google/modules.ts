import type { Codec } from "../../core/codec.js";
import * as any from "./protobuf/any_piqi.js";
import * as api from "./protobuf/api_piqi.js";
import * as plugin from "./protobuf/compiler/plugin_piqi.js";
import * as descriptor from "./protobuf/descriptor_piqi.js";
import * as duration from "./protobuf/duration_piqi.js";
import * as empty from "./protobuf/empty_piqi.js";
import * as fieldMask from "./protobuf/field_mask_piqi.js";
import * as sourceContext from "./protobuf/source_context_piqi.js";
import * as struct from "./protobuf/struct_piqi.js";
import * as timestamp from "./protobuf/timestamp_piqi.js";
import * as type from "./protobuf/type_piqi.js";
import * as wrappers from "./protobuf/wrappers_piqi.js";

/** The module that the runtime ships for a type, by its full name. */
export function wellKnownModule(typeName: string): Codec<unknown> | undefined {
  const files = [
    any,
    api,
    plugin,
    descriptor,
    duration,
    empty,
    fieldMask,
    sourceContext,
    struct,
    timestamp,
    type,
    wrappers,
  ];
  return files
    .flatMap((file) => Object.values(file) as Codec<unknown>[])
    .find((module) => module.typeName === typeName);
}
