import { ChunkDecoder } from "../text/decode.js";
import { reformatJson, type JsonStyle } from "./layout.js";
import type { JsonText } from "./reader.js";
import { JsonSplitter } from "./splitter.js";

/** Lays out each JSON value of a stream, with two empty lines after it as `piqi` has them. Throws `ParseError`. */
export async function* reformatJsonStream(chunks: AsyncIterable<Uint8Array>, style: JsonStyle): AsyncGenerator<string> {
  const decoder = new ChunkDecoder();
  const splitter = new JsonSplitter();

  function* reformat(values: Iterable<JsonText>): Generator<string> {
    let out = "";
    try {
      for (const { text, origin } of values) out += `${reformatJson(text, style, origin)}\n\n\n`;
    } finally {
      // The values before a bad one still come out, wherever the chunks were cut.
      if (out !== "") yield out;
    }
  }

  for await (const chunk of chunks) yield* reformat(splitter.push(decoder.decode(chunk)));
  yield* reformat([...splitter.push(decoder.decode(new Uint8Array(0), true)), ...splitter.end()]);
}
