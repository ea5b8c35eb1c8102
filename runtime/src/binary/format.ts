import type { Format } from "../core/format.js";
import { isBytes } from "../core/scalars.js";
import { genInto, genPb } from "./gen.js";
import { checkMemory } from "./memory.js";
import type { PbOptions } from "./options.js";
import { parsePb } from "./parse.js";

/** Protobuf binary, the default format. */
export const pb: Format<Uint8Array<ArrayBuffer>, PbOptions> = {
  name: "pb",
  binary: true,
  gen(schema, value, options) {
    if (options?.into === undefined) return genPb(schema, value, options);
    return genInto(schema, value, options.into, options) as Uint8Array<ArrayBuffer>;
  },
  parse(schema, input, options) {
    if (typeof options?.maxMemory === "number" && isBytes(input)) checkMemory(schema, input, options);
    return parsePb(schema, input, options);
  },
};
