import { pb } from "../../binary/format.js";
import type { Codec } from "../../core/codec.js";
import { GenError, mismatch } from "../../core/errors.js";
import type { Format } from "../../core/format.js";
import { delimit } from "./delimited.js";
import { MAX_SIZE, noStreams, tooLarge, type StreamOptions } from "./options.js";
import { iterate, type Source } from "./source.js";

/** Writes values as Protobuf binary, each after its length, one chunk for each. Throws `GenError`. */
export function genStream<T>(
  codec: Codec<T>,
  values: Source<NoInfer<T>>,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined>;
/** Writes values in the format given, one chunk for each: bytes for binary, strings for text. Throws `GenError`. */
export function genStream<T, Output extends string | Uint8Array, Options>(
  codec: Codec<T>,
  values: Source<NoInfer<T>>,
  format: Format<Output, Options>,
  options?: NoInfer<([Options] extends [never] ? unknown : Options) & StreamOptions>,
): AsyncGenerator<Output, void, undefined>;
export async function* genStream<T>(
  codec: Codec<T>,
  values: Source<T>,
  format: Format<string | Uint8Array, object> = pb,
  options?: StreamOptions,
): AsyncGenerator<string | Uint8Array, void, undefined> {
  const { stream, binary } = format;
  const maxSize = options?.maxSize ?? MAX_SIZE;
  const source = iterate(values);
  if (source === undefined) throw new GenError(mismatch("an iterable or a stream of values", values));
  if (stream === undefined && !binary) throw new GenError(noStreams(format), { code: "unsupported" });
  // Going through the module's `gen` lets a wrapper around it see each value.
  const framed: typeof format = stream ? { ...format, gen: (...args) => stream.gen(...args) } : format;
  for await (const value of source) {
    const output = codec.gen(value, framed, options);
    if (output.length > maxSize)
      throw new GenError(tooLarge(maxSize, stream ? "characters" : "bytes"), { code: "too_large" });
    yield typeof output === "string" ? output : delimit(output);
  }
}
