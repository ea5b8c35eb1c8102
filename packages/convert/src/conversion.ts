import { SourceError, type Module } from "#ir";
import type { PiqiLoader } from "#piqi";
import { MAX_SIZE } from "#runtime/formats/stream";
import type { Warning } from "#runtime/formats/text";
import type { ReadOptions, Reader, WriteOptions } from "./entries.js";
import { feed, placed, type Conversion, type FeedOptions } from "./feed.js";
import { EITHER_JSON, formatNamed, formatOfFile, type FormatInfo } from "./formats.js";
import { OutputBuffer } from "./output-buffer.js";
import { Pipeline, type PipelineOptions } from "./pipeline.js";
import { PIQI, Types } from "./types.js";
import { openWriter } from "./write.js";

export interface ConversionOptions extends FeedOptions, ReadOptions, WriteOptions {
  /** Default: by the extension of `file`. */
  readonly from?: string | undefined;
  /** Left out, the input is only checked. */
  readonly to?: string | undefined;
  /** The type of values that name none. */
  readonly type?: string | undefined;
  readonly loader: PiqiLoader;
  /** Compiled .proto files whose types the data may have. */
  readonly proto?: readonly Module[] | undefined;
  /** Write each Piqi module that the data needs before its first use. */
  readonly embedPiqi?: boolean | undefined;
  readonly onWarning?: ((warning: SourceError) => void) | undefined;
}

/** Checks the options and loads the two formats. */
export async function startConversion(options: ConversionOptions): Promise<Conversion> {
  const { file, to, maxDepth, maxSize = MAX_SIZE } = options;
  const types = new Types(options.loader, options.proto);
  const from = options.from ?? formatOfFile(file);
  const input = inputFormat(from, options, types);
  const output = to === undefined ? undefined : usable(to, "output", types);
  const modules = modulesToWrite(from, output, options);
  const type = options.type === undefined ? undefined : types.require(options.type);

  const onWarning = ({ reason, line, column }: Warning): void =>
    options.onWarning?.(placed(reason, file, line === undefined ? reader.place() : { line, column }));
  const shared = { ...options, registry: types.registry, maxDepth, onWarning, types };
  const out = new OutputBuffer();
  const writer = to === undefined ? undefined : await openWriter(to, shared, out);
  const sink = new Pipeline({ ...shared, writer, modules, binary: output?.binary === true });
  const reader: Reader = await input.reader({ ...shared, type, maxSize, sink });

  return feed(reader, from, out, options, () => {
    sink.flush();
    // No bytes at all would read back as a value with no fields set.
    if (to === "pb" && sink.written === 0) {
      throw new SourceError("the input holds no value, and pb must hold one", { file });
    }
    if (sink.isEmpty) options.onWarning?.(new SourceError("the input holds no value", { file }));
  });
}

function usable(name: string, role: "input" | "output", types: Types): FormatInfo {
  const format = formatNamed(name, role);
  if (format.proto && !types.hasProto)
    throw new SourceError(`${name} needs a Protobuf schema; give one with --proto or --descriptor-set`);
  return format;
}

function inputFormat(name: string, { from, type }: ConversionOptions, types: Types): FormatInfo {
  const format = usable(name, "input", types);
  if (format.bare && type === undefined) throw new SourceError(`${name} input names no type; give one with --type`);
  if (name === "piqi" && type !== undefined) throw new SourceError("--type does not apply to a .piqi module");
  return name === "json" && from === undefined && types.hasProto ? EITHER_JSON : format;
}

function modulesToWrite(
  from: string,
  output: FormatInfo | undefined,
  options: ConversionOptions,
): PipelineOptions["modules"] {
  const { to, type, embedPiqi, proto, onWarning } = options;
  if (output === undefined) return "none";
  if (embedPiqi && proto?.length) {
    throw new SourceError("--embed-piqi needs Piqi modules; make them from the .proto with `piqits of-proto`");
  }
  if (!output.bare) return embedPiqi ? "all" : "own";
  if (embedPiqi && from === "piqi") throw new SourceError(`--embed-piqi cannot add other modules to one in ${to}`);
  if (embedPiqi) onWarning?.(new SourceError(`--embed-piqi has no effect on ${to}`));
  return from === "piqi" || type === PIQI ? "own" : "none";
}
