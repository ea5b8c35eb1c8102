import { extname } from "node:path";
import { SourceError } from "#ir";
import { suggestion } from "#runtime/core";
import type { ReadContext, Reader, WriteContext, Writer } from "./entries.js";
import { withoutGz } from "./file-names.js";
import type { OutputBuffer } from "./output-buffer.js";

/** A format's code is loaded only when it is used, so that a small conversion starts fast. */
export interface FormatInfo {
  readonly reader: (context: ReadContext) => Promise<Reader>;
  readonly writer?: (context: WriteContext, out: OutputBuffer) => Promise<Writer>;
  /** File name extensions besides the format's own name. */
  readonly extensions?: readonly string[];
  /** The data names no types, so reading needs `--type`, and it has no room for modules beside its values. */
  readonly bare?: boolean;
  /** It is for Protobuf's types only. */
  readonly proto?: boolean;
  /** It holds a single value. */
  readonly single?: boolean;
  readonly binary?: boolean;
  /** Its writer fills in defaults itself. */
  readonly writesDefaults?: boolean;
}

type Code = Promise<{
  reader(context: ReadContext): Reader;
  writer(context: WriteContext, out: OutputBuffer): Writer | Promise<Writer>;
}>;

function lazy(load: () => Code): Pick<Required<FormatInfo>, "reader" | "writer"> {
  return {
    reader: async (context) => (await load()).reader(context),
    writer: async (context, out) => (await load()).writer(context, out),
  };
}

const FORMATS = new Map<string, FormatInfo>([
  ["pb", { ...lazy(() => import("./formats/pb.js")), extensions: ["binpb"], bare: true, single: true, binary: true }],
  ["pb-delimited", { ...lazy(() => import("./formats/pb-delimited.js")), bare: true, binary: true }],
  ["json", { ...lazy(() => import("./formats/json.js")), extensions: ["jsonl", "ndjson"], writesDefaults: true }],
  ["xml", { ...lazy(() => import("./formats/xml.js")), bare: true, writesDefaults: true }],
  ["piq", lazy(() => import("./formats/piq.js"))],
  ["pib", { ...lazy(() => import("./formats/pib.js")), binary: true }],
  ["piqi", { reader: async (context) => (await import("./formats/piqi.js")).reader(context) }],
  ["protojson", { ...lazy(() => import("./formats/protojson.js")), bare: true, proto: true }],
  [
    "textproto",
    {
      ...lazy(() => import("./formats/textproto.js")),
      extensions: ["txtpb", "textpb", "pbtxt", "prototxt"],
      bare: true,
      proto: true,
      single: true,
    },
  ],
]);

/** A .json file beside a .proto may be in either mapping. */
export const EITHER_JSON: FormatInfo = {
  reader: async (context) => (await import("./formats/protojson.js")).eitherReader(context),
};

/** The formats that Piqi's tools write. */
export const OUTPUT_FORMATS: readonly string[] = ["pb", "json", "xml", "piq", "pib"];

export function formatNamed(name: string, role: "input" | "output"): FormatInfo {
  const names = [...FORMATS].filter(([, { writer }]) => role === "input" || writer).map(([known]) => known);
  if (names.includes(name)) return FORMATS.get(name)!;
  const hint = suggestion(name, names) || ` (use one of ${names.join(", ")})`;
  throw new SourceError(`unknown ${role} format ${JSON.stringify(name)}${hint}`);
}

/** The format that a file's extension names, in any letter case, and also before `.gz`. */
export function formatByExtension(path: string): string | undefined {
  const extension = extname(withoutGz(path)).slice(1).toLowerCase();
  for (const [name, { extensions }] of FORMATS) if (name === extension || extensions?.includes(extension)) return name;
  return undefined;
}

export function formatOfFile(path: string): string {
  const format = formatByExtension(path);
  if (format !== undefined) return format;
  throw new SourceError("cannot tell the format from the name; give it with -f", { file: path });
}
