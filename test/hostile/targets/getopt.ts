import { equals, piq } from "piqits/runtime";
import { getopt } from "../../../runtime/src/formats/piq/getopt.js";
import { PIQI_TYPES, PROTO_TYPES, registry, written } from "../fixtures.js";
import { attempt, differ } from "../outcome.js";
import { ARGUMENT_WORDS } from "../words.js";

/** Piq's tokens are nearly arguments already. The input has one on each line. */
function asArguments(text) {
  const tokens = text.replace(/^\[|\]\s*$/g, "").match(/"(?:\\.|[^"\\])*"|[^\s()]+/g) ?? [];
  return tokens.map((token, i) => (i % 4 ? token.replace(/^\./, "--") : token)).join("\n");
}

export const getoptReaders = () =>
  [...PIQI_TYPES, PROTO_TYPES[2]].map((codec) => ({
    name: codec.typeName,
    kind: "text",
    words: ARGUMENT_WORDS.flatMap((word) => [word, `\n${word}\n`]),
    seeds: (seed) => written(codec, seed, piq, { typed: false, pretty: false }).map(asArguments),
    check(input) {
      const args = Buffer.from(input).toString().split("\n");
      const options = { registry, onWarning() {}, readFile: (path) => Buffer.from(path, "latin1") };
      const { value, error } = attempt(() => getopt(codec, args, options));
      if (error) return error;
      const again = codec.parse(codec.gen(value, piq, options), piq, options);
      if (!equals(codec, value, again)) differ("the value does not read back as Piq", value, again);
    },
  }));
