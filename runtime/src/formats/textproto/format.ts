import type { Format } from "../../core/format.js";
import { genTextproto } from "./gen.js";
import type { TextprotoOptions } from "./options.js";
import { parseTextproto } from "./parse.js";

/** The Protobuf text format, as in `.txtpb` files. With `pretty` it is how a value is printed for people. */
export const textproto: Format<string, TextprotoOptions> = {
  name: "textproto",
  gen: genTextproto,
  parse: parseTextproto,
};
