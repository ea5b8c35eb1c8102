import { SourceError, type Module } from "#ir";
import type { PiqiLoader } from "#piqi";
import { GenError, MAX_DEPTH, ParseError, tooDeep, type Place } from "#runtime/core";
import { MAX_SIZE } from "#runtime/formats/stream";
import type { Warning } from "#runtime/formats/text";
import type { ReadOptions, Reader, WriteOptions } from "./entries.js";
import { EITHER_JSON, formatNamed, formatOfFile, type FormatInfo } from "./formats.js";
import { tooLarge } from "./limits.js";
import { OutputBuffer } from "./output-buffer.js";
import { Pipeline, type PipelineOptions } from "./pipeline.js";
import { PIQI, Types } from "./types.js";
import { openWriter } from "./write.js";

export interface ConversionOptions extends ReadOptions, WriteOptions {
  /** The input's name, for messages and for telling its format. */
  readonly file: string;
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
  /** The most bytes, or characters of text, in one value. Default: 64 MiB. */
  readonly maxSize?: number | undefined;
  readonly maxDepth?: number | undefined;
  readonly onWarning?: ((warning: SourceError) => void) | undefined;
}

/** A conversion in progress. It holds no more than one value, and every fault is a `SourceError`. */
export interface Conversion {
  /** Takes the next bytes of the input, cut anywhere, and gives the output that they complete. */
  push(chunk: Uint8Array): Uint8Array;
  end(): Uint8Array;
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

  function step(action: () => void): Uint8Array {
    try {
      action();
      return out.take();
    } catch (error) {
      throw locate(error, options, reader.place());
    }
  }

  return {
    push: (chunk) =>
      step(() => {
        // Stopping just past the limit catches a value that is too large even where one chunk holds all of it.
        for (let at = 0; at < chunk.length;) {
          reader.push(chunk.subarray(at, (at += maxSize - reader.pending + 1)));
          if (reader.pending > maxSize) throw new SourceError(tooLarge(maxSize), { file });
        }
      }),
    end: () =>
      step(() => {
        reader.end();
        sink.flush();
      }),
  };
}

function usable(name: string, role: "input" | "output", types: Types): FormatInfo {
  const format = formatNamed(name, role);
  if (format.proto && !types.hasProto) throw new SourceError(`${name} needs a Protobuf schema; give one with --proto`);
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

function placed(reason: string, file: string, { path, offset, line, column }: Place): SourceError {
  const cause = (path ? `${path}: ` : "") + reason + (offset === undefined ? "" : ` (at byte ${offset})`);
  return new SourceError(cause, { file, line, column });
}

/** An error with no place of its own gets that of the entry being handled. */
function locate(error: unknown, { file, maxDepth = MAX_DEPTH }: ConversionOptions, entry: Place): unknown {
  if (error instanceof ParseError || error instanceof GenError) {
    // With a cause, it is the engine's stack that ran out.
    const reason = error.code === "too_deep" && !error.cause ? tooDeep(maxDepth, "--max-depth") : error.reason;
    return placed(reason, file, error instanceof ParseError ? error : { ...entry, path: error.path });
  }
  return error instanceof SourceError && error.file === undefined ? placed(error.reason, file, entry) : error;
}
