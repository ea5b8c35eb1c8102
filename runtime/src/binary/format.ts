import type { Format } from "../core/format.js";
import { genPb } from "./gen.js";
import type { PbOptions } from "./options.js";
import { parsePb } from "./parse.js";

/** Protobuf binary, the default format. */
export const pb: Format<Uint8Array<ArrayBuffer>, PbOptions> = { name: "pb", binary: true, gen: genPb, parse: parsePb };
