import { equals, piq, piqiJson, protoJson, textproto, xml } from "piqits/runtime";
import { reformatPiq } from "../../../runtime/src/formats/piq/pp.js";
import { decodeText } from "../../../runtime/src/formats/text/decode.js";
import { PIQI_TYPES, PROTO_TYPES, projectFile, registry, written } from "../fixtures.js";
import { attempt, differ, same } from "../outcome.js";
import { JSON_WORDS, PIQ_WORDS, TEXTPROTO_WORDS, XML_WORDS } from "../words.js";
import { streamReader } from "./stream.js";

const [Report, , Sky, , Animal] = PIQI_TYPES;
const [Kinds, Tree, Route] = PROTO_TYPES;

/** Whether a value holds data in encoded form, where equal values may have different bytes. */
function holdsEncoded(value) {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return false;
  if (["typeUrl", "protobuf", "$unknown"].some((key) => key in value)) return true;
  return [...(value instanceof Map ? value.values() : Object.values(value))].some(holdsEncoded);
}

function valueReader(codec, format, words, readOptions = {}) {
  const flags = Object.entries(readOptions).map(([name, value]) => `, ${name}: ${value}`);
  return {
    name: codec.typeName + flags.join(""),
    kind: "text",
    words,
    seeds: (seed) => written(codec, seed, format, readOptions),
    check(input) {
      const options = { registry, onWarning() {}, extendedAny: true, pretty: input.length % 2 === 0, ...readOptions };
      const { value, error } = attempt(() => codec.parse(input, format, options));
      if (error) return error;
      const text = codec.gen(value, format, options);
      const again = codec.parse(text, format, options);
      if (!equals(codec, value, again) && !(holdsEncoded(value) && codec.gen(again, format, options) === text)) {
        differ("the value does not read back", value, again);
      }
    },
  };
}

function readersOf(format, words, types, ...variations) {
  return types.flatMap((codec) => [{}, ...variations].map((options) => valueReader(codec, format, words, options)));
}

const streamOf = (codec, format, words) => streamReader(codec, format, { kind: "text", words });

function layoutReader(options) {
  return {
    name: JSON.stringify(options),
    kind: "text",
    words: PIQ_WORDS,
    seeds: (seed) => [projectFile("test/fixtures/piqi/station.piqi"), ...written(Animal, seed, piq)],
    check(input) {
      const { value: text, error } = attempt(() => reformatPiq(decodeText(input), options));
      if (error) return error;
      same("the layout is not stable", text, reformatPiq(text, options));
      const animalIn = (source) => attempt(() => Animal.parse(source, piq, { relaxed: options.relaxed })).value;
      const animal = animalIn(input);
      if (animal !== undefined && animal.extra === undefined && !text.includes("extra")) {
        same("the layout changes the value", animal, animalIn(text));
      }
    },
  };
}

export const text = {
  protojson: () => [
    ...readersOf(protoJson, JSON_WORDS, PROTO_TYPES, { ignoreUnknown: true }),
    streamOf(Tree, protoJson, JSON_WORDS),
  ],
  piqijson: () => [
    ...readersOf(piqiJson, JSON_WORDS, [...PIQI_TYPES, Kinds, Route], { ignoreUnknown: false }),
    ...[Report, Sky].map((codec) => streamOf(codec, piqiJson, JSON_WORDS)),
  ],
  xml: () => [
    ...readersOf(xml, XML_WORDS, [...PIQI_TYPES, Kinds, Route], { ignoreUnknown: false }),
    ...(xml.stream ? [streamOf(Report, xml, XML_WORDS)] : []),
  ],
  textproto: () => readersOf(textproto, TEXTPROTO_WORDS, [...PROTO_TYPES, Report, Sky], { ignoreUnknown: true }),
  piq: () => [
    ...readersOf(piq, PIQ_WORDS, [...PIQI_TYPES, Kinds, Route], { relaxed: true, ignoreUnknown: false }),
    valueReader(Animal, piq, PIQ_WORDS, { frameless: true }),
    ...[Report, Sky].map((codec) => streamOf(codec, piq, PIQ_WORDS)),
  ],
  pp: () => [{}, { expand: true }, { relaxed: true }].map(layoutReader),
};
