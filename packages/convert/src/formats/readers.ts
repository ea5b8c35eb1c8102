// The shapes that most readers have.
import type { Place } from "#runtime/core";
import { DelimitedParser } from "#runtime/formats/stream";
import { ChunkDecoder } from "#runtime/formats/text";
import type { Reader } from "../entries.js";

/** What cuts a text into its entries. */
interface Splitter<Entry> {
  push(text: string): Iterable<Entry>;
  end(): Iterable<Entry>;
  readonly pending: number;
}

export function textReader<Entry>(splitter: Splitter<Entry>, take: (entry: Entry) => void, place: () => Place): Reader {
  const decoder = new ChunkDecoder();
  function feed(chunk: Uint8Array, last: boolean): void {
    for (const entry of splitter.push(decoder.decode(chunk, last))) take(entry);
  }
  return {
    push: (chunk) => feed(chunk, false),
    end() {
      feed(new Uint8Array(0), true);
      for (const entry of splitter.end()) take(entry);
    },
    get pending() {
      return splitter.pending;
    },
    place,
  };
}

/** For a format in which the whole input is one entry. */
export function wholeReader(take: (bytes: Uint8Array) => void): Reader {
  const chunks: Uint8Array[] = [];
  let size = 0;
  return {
    push(chunk) {
      chunks.push(chunk);
      size += chunk.length;
    },
    end: () => take(Buffer.concat(chunks.splice(0))),
    get pending() {
      return size;
    },
    place: () => ({}),
  };
}

/** For entries that each follow their length. The offset of a `ParseError` from `parse` is made that in the stream. */
export function delimitedReader(
  maxSize: number,
  parse: (bytes: Uint8Array) => unknown,
  take?: (value: unknown) => void,
): Reader {
  const parser = new DelimitedParser(parse, maxSize);
  return {
    push(chunk) {
      for (const value of parser.push(chunk)) take?.(value);
    },
    end: () => void parser.end(),
    // The parser refuses a length that is over the limit before it holds any of the bytes.
    pending: 0,
    place: () => ({ offset: parser.offset }),
  };
}
