// One value that is whole in memory, in Piqi's four formats.
import { writeValue } from "#convert";
import { SourceError } from "#ir";
import { pb } from "#runtime/binary";
import { ParseError, piqiTypeName, type Schema } from "#runtime/core";
import { piqiJson } from "#runtime/formats/json";
import { piq, printItem, typed, writeValue as toNode } from "#runtime/formats/piq";
import { generating, type Warning } from "#runtime/formats/text";
import { xml } from "#runtime/formats/xml";
import type { Registry } from "#runtime/modules";

export type DataFormat = "pb" | "json" | "xml" | "piq";

export interface ParseOptions {
  readonly registry?: Registry | undefined;
  /** Unknown and repeated fields are errors. */
  readonly strict?: boolean | undefined;
  readonly relaxed?: boolean | undefined;
  readonly frameless?: boolean | undefined;
  readonly onWarning?: ((warning: Warning) => void) | undefined;
}

/** Runs a parse, and gives its error the input's name. */
export function inInput<T>(file: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const { path, reason, line, column, message } = error;
    if (line === undefined) throw new SourceError(message, { file });
    throw new SourceError(path ? `${path}: ${reason}` : reason, { file, line, column });
  }
}

export function parseData(
  format: DataFormat,
  schema: Schema,
  data: Uint8Array,
  file: string,
  options: ParseOptions = {},
): unknown {
  return inInput(file, () => {
    if (format === "pb") return pb.parse(schema, data);
    return { json: piqiJson, xml, piq }[format].parse(schema, data, { ...options, ignoreUnknown: !options.strict });
  });
}

export interface GenOptions {
  readonly registry: Registry;
  readonly pretty: boolean;
  readonly omitMissing: boolean;
  readonly frameless: boolean;
  /** Piq names the value's type. */
  readonly typed: boolean;
}

/** Unlike an entry of a stream, it has no `piqi_type` and no empty line after it. Throws `GenError`. */
export async function genData(
  format: DataFormat,
  schema: Schema,
  value: unknown,
  options: GenOptions,
): Promise<Uint8Array> {
  const { registry, pretty, omitMissing, frameless } = options;
  if (format === "pb") return writeValue(format, schema, value, { registry });
  if (format !== "piq") {
    const text = { json: piqiJson, xml }[format].gen(schema, value, {
      registry,
      pretty,
      omitMissing,
      writeDefaults: true,
    });
    // `piqi` ends the XML declaration with a line break even where it writes no other.
    return Buffer.from(format === "xml" && !pretty ? text.replace("?>", "?>\n") : text);
  }
  const node = generating(() => toNode(schema, value, { registry }));
  return Buffer.from(printItem(options.typed ? typed(piqiTypeName(schema), node) : node, frameless).slice(0, -1));
}
