import { pb } from "piqits/runtime";
import * as editions from "../../gen/size/core/editions_piqi.js";
import * as kinds2 from "../../gen/size/core/kinds2_piqi.js";
import * as kinds3 from "../../gen/size/core/kinds3_piqi.js";
import * as known from "../../gen/size/json_piqi.js";
import * as station from "../../gen/size/station_piqi.js";
import * as text from "../../gen/size/text_piqi.js";
import { PIQI_TYPES, PROTO_TYPES, written } from "../fixtures.js";
import { attempt, same } from "../outcome.js";
import { streamReader } from "./stream.js";

const interpreted = [editions, kinds2, kinds3, known, station, text].flatMap((file) => Object.values(file));

function bothCodecs(codec) {
  const twin = interpreted.find(({ typeName }) => typeName === codec.typeName) ?? codec;
  return {
    name: codec.typeName,
    kind: "binary",
    seeds: (seed) => written(codec, seed),
    check(input) {
      const options = { discardUnknown: input.length % 8 === 0 };
      const [{ value, error }, other] = [codec, twin].map((each) => attempt(() => each.parse(input, pb, options)));
      same("the two codecs give different errors", error?.message, other.error?.message);
      if (error) return error;
      same("the two codecs read different values", value, other.value);
      const bytes = codec.gen(value);
      same("the two codecs write different bytes", bytes, twin.gen(value));
      same("the value does not read back", value, codec.parse(bytes));
    },
  };
}

export const binary = () => [
  ...[...PROTO_TYPES, ...PIQI_TYPES].map(bothCodecs),
  streamReader(PROTO_TYPES[1], pb, { kind: "binary" }),
];
