import { pb } from "../../binary/format.js";
import type { Codec } from "../../core/codec.js";
import { ParseError, mismatch } from "../../core/errors.js";
import type { Format } from "../../core/format.js";
import { isBytes } from "../../core/scalars.js";
import { DelimitedParser } from "./delimited.js";
import { MAX_SIZE, noStreams, type StreamOptions } from "./options.js";
import { iterate, type Source } from "./source.js";
import { TextParser } from "./text.js";

/** A large chunk is taken in pieces, so that memory does not depend on how the source cuts its data. */
const PIECE = 64 * 1024;

/** Reads Protobuf binary values, each after its length, from chunks that are cut anywhere. Throws `ParseError`. */
export function parseStream<T>(
  codec: Codec<T>,
  chunks: Source<Uint8Array> | Uint8Array,
): AsyncGenerator<T, void, undefined>;
/** Reads values in the format given, from chunks that are cut anywhere. Throws `ParseError`. */
export function parseStream<T, Output extends string | Uint8Array, Options>(
  codec: Codec<T>,
  chunks: Source<NoInfer<Output> | Uint8Array> | Uint8Array,
  format: Format<Output, Options>,
  options?: NoInfer<([Options] extends [never] ? unknown : Options) & StreamOptions>,
): AsyncGenerator<T, void, undefined>;
export async function* parseStream<T>(
  codec: Codec<T>,
  chunks: Source<string | Uint8Array> | Uint8Array,
  format: Format<string | Uint8Array, object> = pb,
  options?: StreamOptions,
): AsyncGenerator<T, void, undefined> {
  const maxSize = options?.maxSize ?? MAX_SIZE;
  // Both are iterable, but by the byte and by the character.
  const source = isBytes(chunks) || typeof chunks === "string" ? [chunks] : iterate(chunks);
  if (source === undefined) throw new ParseError(mismatch("an iterable or a stream of chunks", chunks));
  if (format.stream === undefined && !format.binary) throw new ParseError(noStreams(format), { code: "unsupported" });
  // A text format's parser works from the schema. Passing each value through the module's `parse` as well lets a
  // wrapper around it check its invariant.
  let current: unknown;
  const passThrough: typeof format = { ...format, parse: () => current };
  function checked(value: unknown): T {
    current = value;
    return format.stream ? codec.parse("", passThrough, options) : (value as T);
  }
  const parser = format.stream
    ? new TextParser(format.stream.parser(codec.schema, options), maxSize)
    : new DelimitedParser((bytes) => codec.parse(bytes, format, options), maxSize);

  for await (const chunk of source) {
    if (typeof chunk !== "string" && !isBytes(chunk)) {
      throw new ParseError(mismatch("a chunk of text or a Uint8Array", chunk));
    }
    for (let at = 0; at < chunk.length; at += PIECE) {
      const piece = typeof chunk === "string" ? chunk.slice(at, at + PIECE) : chunk.subarray(at, at + PIECE);
      for (const value of parser.push(piece)) yield checked(value);
    }
  }
  for (const value of parser.end()) yield checked(value);
}
