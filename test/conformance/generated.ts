// The testee on generated code. `#gen` is the code that was generated with one set of options.
import { createRegistry } from "piqits/runtime";
import * as wkt from "piqits/runtime/wkt";
import * as conformance from "#gen/conformance/conformance_piqi.js";
import * as edition2023 from "#gen/google/protobuf/test_messages_edition2023_piqi.js";
import * as unstable from "#gen/google/protobuf/test_messages_edition_unstable_piqi.js";
import * as proto2Editions from "#gen/google/protobuf/test_messages_proto2_editions_piqi.js";
import * as proto2 from "#gen/google/protobuf/test_messages_proto2_piqi.js";
import * as proto3Editions from "#gen/google/protobuf/test_messages_proto3_editions_piqi.js";
import * as proto3 from "#gen/google/protobuf/test_messages_proto3_piqi.js";
import { serve } from "./testee.js";

const files = [conformance, proto2, proto3, proto2Editions, proto3Editions, edition2023, unstable];
const modules = new Map(files.flatMap(Object.values).map((module) => [module.typeName, module]));

serve({ type: (name) => modules.get(name), registry: createRegistry(wkt, ...files) });
