import { SourceError } from "#ir";
import { MAX_DEPTH } from "#runtime/core";
import { MAX_SIZE } from "#runtime/formats/stream";
import type { FieldSink } from "#runtime/formats/textproto";
import { feed, type Conversion, type FeedOptions } from "./feed.js";
import { formatByExtension, formatNamed } from "./formats.js";
import { delimitedReader, wholeReader } from "./formats/readers.js";
import { OutputBuffer } from "./output-buffer.js";

export interface RawOptions extends FeedOptions {
  /** A binary format. Default: `pb`, unless the extension of `file` is `.pb-delimited`. */
  readonly from?: string | undefined;
}

/** Shows binary by its field numbers, as `protoc --decode_raw` does. In a delimited stream, a comment heads each value. */
export async function startRawConversion(options: RawOptions): Promise<Conversion> {
  const { file, maxDepth = MAX_DEPTH, maxSize = MAX_SIZE } = options;
  const from = options.from ?? (formatByExtension(file) === "pb-delimited" ? "pb-delimited" : "pb");
  if (!formatNamed(from, "input").binary) throw new SourceError(`--raw reads binary, and ${from} is text`);
  const { writeRaw } = await import("#runtime/formats/textproto");
  const out = new OutputBuffer();
  const lines = linesInto(out);
  let count = 0;
  function writeNext(bytes: Uint8Array): void {
    out.text(`# value ${++count}\n`);
    writeRaw(lines, bytes, maxDepth);
  }
  const reader =
    from === "pb-delimited"
      ? delimitedReader(maxSize, writeNext)
      : wholeReader((bytes) => writeRaw(lines, bytes, maxDepth));
  return feed(reader, from, out, options);
}

/** The text may be many times its input, and so longer than one string can be. */
function linesInto(out: OutputBuffer): FieldSink {
  let indent = "";
  return {
    scalar: (name, value) => out.text(`${indent}${name}: ${value}\n`),
    open(name) {
      out.text(`${indent}${name} {\n`);
      indent += "  ";
    },
    close() {
      indent = indent.slice(2);
      out.text(`${indent}}\n`);
    },
  };
}
