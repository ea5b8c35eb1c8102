import { startConversion } from "../../../packages/convert/src/index.js";
import { codecOf } from "../../../packages/ir/src/index.js";
import { piq } from "../../../runtime/src/formats/piq/format.js";
import { PIQI_TYPES, loaderOf, piqiSource, written } from "../fixtures.js";
import { attempt, attemptAsync, pieces, same } from "../outcome.js";
import { PIQI_WORDS, PIQ_WORDS } from "../words.js";

const moduleReader = (strict) => ({
  name: strict ? "a module, strict" : "a module",
  kind: "text",
  words: PIQI_WORDS,
  seeds: () => ["station", "events", "rpc-calculator", "units/measures"].map(piqiSource),
  check(input) {
    const load = (text, loader = loaderOf(2, { strict })) => ({ loader, module: loader.loadText(text, "m.piqi") });
    const { value, error } = attempt(() => load(input));
    if (error) return error;
    const { loader, module } = value;
    loader.light(module);
    loader.toPortable(module, "every");
    for (const codec of module.types.map(codecOf)) codec.parse(codec.gen(codec.default()));
    const expanded = loader.expand(module);
    const again = load(expanded);
    same("the expanded module does not read back", expanded, again.loader.expand(again.module));
  },
});

export const piqi = () => [moduleReader(false), moduleReader(true)];

async function convert(chunks, from, to, options) {
  const conversion = await startConversion({ file: "in", from, to, ...options });
  return Buffer.concat([...chunks.map((chunk) => conversion.push(chunk)), conversion.end()]);
}

const DIRECTIVES = '(:int) 1 -2 :string "a" :station/cloud.cirrus (:station/sky) .clear :float 1.5\n';

/** A stream of the command's, with type names and modules in it. */
function conversionReader(format, embedPiqi, language) {
  const shared = loaderOf(3);
  // Input may define a module, and so change the loader that reads it.
  const loaderFor = (input) =>
    /piqi(?![-_])/.test(Buffer.from(input).toString()) ? loaderOf(embedPiqi ? 0 : 3) : shared;
  const run = (input, chunks = [input], to = format) => convert(chunks, format, to, { loader: loaderFor(input) });
  return {
    ...language,
    name: `${format}${embedPiqi ? " with modules" : ""}`,
    async seeds(seed) {
      const texts = PIQI_TYPES.slice(0, 4).flatMap((codec) => written(codec, seed, piq).slice(0, embedPiqi ? 1 : 8));
      const streams = texts.map((text, i) => Buffer.from(i % 2 ? text : `${DIRECTIVES}${text}\n${texts[0]}`));
      const outcomes = streams.map((stream) =>
        attemptAsync(() => convert([stream], "piq", format, { loader: shared, embedPiqi })),
      );
      return (await Promise.all(outcomes)).flatMap(({ value }) => value ?? []);
    },
    async check(input) {
      const { value, error } = await attemptAsync(() => run(input));
      const cut = await attemptAsync(() => run(input, pieces(input)));
      same("pieces are read differently from the whole", value?.toString("latin1"), cut.value?.toString("latin1"));
      if (error) return error;
      // Each hint in pib is also a directive, which is written again; JSON shows the values without them.
      const asJson = async (bytes) => (await attemptAsync(() => run(bytes, [bytes], "json"))).value?.toString();
      const again = await run(value);
      if (format === "pib") same("the stream does not read back", await asJson(input), await asJson(again));
      else same("the stream does not read back", value.toString(), again.toString());
    },
  };
}

export const pib = () => [false, true].map((embed) => conversionReader("pib", embed, { kind: "binary" }));

export const convertReaders = () =>
  ["piq", "json"].flatMap((format) =>
    [false, true].map((embed) =>
      conversionReader(format, embed, { kind: "text", words: [...PIQ_WORDS, ...PIQI_WORDS] }),
    ),
  );
