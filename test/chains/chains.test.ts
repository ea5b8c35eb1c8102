// Random values of random schemas. CHAINS_SEEDS=FIRST-LAST runs other schemas than the first few.
import { deepStrictEqual, throws, rejects } from "node:assert/strict";
import { join } from "node:path";
import { inspect } from "node:util";
import { Duration } from "piqits/runtime/wkt";
import { beforeAll, describe, test } from "vitest";
import { GenError, createRegistry, pb, piq, piqiJson, protoJson, textproto, xml } from "../../runtime/src/index.js";
import { temporaryFolder } from "../support/temporary.js";
import { diceFor } from "./dice.js";
import { load } from "./load.js";
import { piqiSchema } from "./piqi-schema.js";
import { protoSchema } from "./proto-schema.js";
import { fitsXml, valuesOf, withoutAnyTexts } from "./values.js";

const [FIRST, LAST] = (process.env.CHAINS_SEEDS ?? "1-5").split("-").map(Number);
const SEEDS = Array.from({ length: LAST - FIRST + 1 }, (_, i) => FIRST + i);
const VALUES = 12;
const FORMATS = [pb, protoJson, piqiJson, xml, piq, textproto];
/** Piqi's formats have no place for extensions. */
const PIQIS = [piqiJson, xml, piq, "json", "xml", "piq"];
const withoutExtensions = ({ $unknown, ...known }) => known;

const root = temporaryFolder("piqits-chains-");

describe.each([
  [".proto", protoSchema, ["protojson", "textproto"]],
  [".piqi", piqiSchema, []],
])("%s", (language, schemaFor, ownFormats) => {
  describe.each(SEEDS)("schema %i", (seed) => {
    const { file, text, olderText } = schemaFor(seed);
    const { pick, oneIn, below } = diceFor(-seed);
    const options = {
      optimize: pick(["speed", "speed", "size"]),
      int64: pick(["bigint", "bigint", "string", "number"]),
      fieldNames: pick(["camel", "snake"]),
    };
    const shuffled = (items) => items.reduce((all, item) => all.toSpliced(below(all.length + 1), 0, item), []);
    let newer, older, cases, registry;

    beforeAll(async () => {
      newer = await load(join(root, `newer${language}`), file, text, options);
      older = await load(join(root, `older${language}`), file, olderText, options);
      cases = newer.codecs.flatMap((codec) => valuesOf(codec, newer, seed, VALUES).map((value) => [codec, value]));
      registry = createRegistry(...newer.codecs, ...newer.extensions, Duration);
    });

    /** Extensions are compared by value: the text format sorts the maps in them, which changes their bytes. */
    function comparable({ schema }, value) {
      const extensions = registry.extensionsOf(schema.typeName).filter((extension) => extension.has(value));
      const known = extensions.reduce((record, extension) => extension.clear(record), value);
      return withoutAnyTexts([known, ...extensions.map((extension) => [extension.typeName, extension.get(value)])]);
    }

    /** Runs a check on each value. A failure shows the schema, and what the check wrote into its log. */
    async function forEachValue(check) {
      for (const [codec, value] of cases) {
        const log = [];
        try {
          await check(codec, value, log);
        } catch (error) {
          const story = [codec.typeName, inspect(value, { depth: null }), ...log.slice(-2), inspect(options), text];
          throw new Error(`${error.message}\n${story.join("\n")}`, { cause: error });
        }
      }
    }

    test("a value survives the runtime's formats, in any order", () =>
      forEachValue((codec, original, log) => {
        let value = original;
        for (const format of shuffled(FORMATS)) {
          if (format === xml && !fitsXml(value)) {
            throws(() => codec.gen(value, xml), GenError);
            continue;
          }
          log.push(format.name);
          const warnings = [];
          const onWarning = ({ reason }) => warnings.push(reason);
          const written = codec.gen(value, format, { pretty: oneIn(2), registry, extendedAny: true, onWarning });
          log.push(written);
          const input = oneIn(2) ? written : new Uint8Array(Buffer.from(written));
          const read = codec.parse(input, format, { ignoreUnknown: false, registry });
          const loses = original.$unknown !== undefined && PIQIS.includes(format);
          deepStrictEqual(comparable(codec, read), comparable(codec, loses ? withoutExtensions(original) : original));
          deepStrictEqual(warnings.length, loses ? 1 : 0, warnings.join());
          if (!loses) value = read;
        }
      }));

    test("a value survives the command's formats, in any order", () =>
      forEachValue(async (codec, value, log) => {
        const { typeName } = codec;
        // The command's JSON and XML fill in defaults, so they are there from the start.
        const start = await newer.convert(typeName, codec.gen(value), "pb", "pb", { addDefaults: true });
        let [data, from] = [start, "pb"];
        for (const to of [...shuffled(["json", "xml", "piq", "pib", ...ownFormats]), "pb"]) {
          log.push(`${from} to ${to}: ${Buffer.from(data)}`);
          if (value.$unknown !== undefined && PIQIS.includes(to)) continue;
          const converted = newer.convert(typeName, data, from, to, { strict: true, genExtendedPiqiAny: true });
          if (to === "xml" && !fitsXml(value)) await rejects(converted, /XML cannot hold/);
          else [data, from] = [await converted, to];
        }
        deepStrictEqual(comparable(codec, codec.parse(data)), comparable(codec, codec.parse(start)));
      }));

    test("an older reader passes a newer writer's fields on", () =>
      forEachValue(async (codec, value) => {
        const { typeName } = codec;
        const old = older.codecs.find((other) => other.typeName === typeName);
        // A group comes and goes with its field.
        if (old === undefined) return;
        const bytes = codec.gen(value);
        deepStrictEqual(codec.parse(old.gen(structuredClone(old.parse(bytes)))), value);
        const pib = await older.convert(typeName, bytes, "pb", "pib");
        deepStrictEqual(codec.parse(await older.convert(typeName, pib, "pib", "pb")), value);
      }));
  });
});
