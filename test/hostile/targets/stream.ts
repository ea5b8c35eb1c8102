import { genStream, parseStream } from "piqits/runtime";
import { registry, written } from "../fixtures.js";
import { varint } from "../mutate.js";
import { attemptAsync, collect, pieces, same } from "../outcome.js";

/** Reads a stream whole and in pieces. */
export function streamReader(codec, format, language) {
  const options = { registry, extendedAny: true };
  const read = (chunks) => collect(parseStream(codec, chunks, format, options));
  const write = (values) => collect(genStream(codec, values, format, options));
  const framed = (one) => (format.binary ? [varint(one.length), one] : [Buffer.from(`${one}\n`)]);
  return {
    ...language,
    name: `a stream of ${codec.typeName}`,
    seeds: (seed) =>
      written(codec, seed, format).map((_, i, all) => Buffer.concat(all.slice(i, i + 3).flatMap(framed))),
    async check(input) {
      const { value, error } = await attemptAsync(() => read([input]));
      same("pieces are read differently from the whole", value, (await attemptAsync(() => read(pieces(input)))).value);
      if (error) return error;
      const output = await write(value);
      same("the stream does not read back", output, await write(await read(output)));
    },
  };
}
