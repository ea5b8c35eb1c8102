// A pib stream is one Protobuf message. Each field is a value, and its number stands for a type that a hint named.
import { SourceError } from "#ir";
import { pb, tagOf, wireTypeOf } from "#runtime/binary";
import { ParseError, piqiTypeName, type Schema } from "#runtime/core";
import { interpreted } from "#runtime/modules";
import type { ReadContext, Reader, WriteContext, Writer } from "../entries.js";
import type { OutputBuffer } from "../output-buffer.js";
import { messageEncoder, messageParser } from "./pb.js";
import { FieldSplitter, type WireField } from "./pib-fields.js";

const HINT_CODE = 2 ** 29 - 1;
/** The code of values that have the default type. */
const DEFAULT_CODE = 1;
const HINT_MARK = "piqi-type";

interface Hint {
  readonly mark: string;
  readonly type: string;
  readonly code: number;
}

const hintSchema = interpreted({
  kind: "record",
  typeName: "pib-typehint",
  fields: () => [
    { name: "mark", number: 1, mode: "required", type: "string" },
    { name: "type", number: 2, mode: "required", type: "string" },
    { name: "code", number: 3, mode: "required", type: "uint32" },
  ],
}).schema;

/** In pb, a scalar or an enum that stands alone is wrapped as field 1 of a message. In pib it is the field itself. */
function isWrapped(schema: Schema): boolean {
  if (schema.kind !== "alias") return schema.kind === "enum";
  const { type } = schema.fields[0];
  return typeof type === "string" || isWrapped(type);
}

export function reader(context: ReadContext): Reader {
  const { types, type, sink, maxSize } = context;
  /** By name, since a later module in the stream may define a type anew. */
  const names = new Map<number, string>();
  const parseMessage = messageParser(context);

  function parse(schema: Schema, { bytes, wireType, payload, body, end }: WireField): unknown {
    if (wireType !== wireTypeOf(schema)) throw new SourceError(`this entry is not of the type ${schema.typeName}`);
    const wrapped = isWrapped(schema);
    const from = wrapped ? payload - 1 : body;
    const input = wrapped ? Uint8Array.from(bytes.subarray(from, end)) : bytes.subarray(from, end);
    if (wrapped) input[0] = tagOf(1, wireType);
    try {
      return parseMessage(schema, input);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      const { reason, path, code, cause, offset = 0 } = error;
      throw new ParseError(reason, { path, code, cause, offset: splitter.base + from + offset });
    }
  }

  const splitter = new FieldSplitter(maxSize, (field) => {
    const { code } = field;
    if (code === HINT_CODE) {
      const hint = parse(hintSchema, field) as Hint;
      if (hint.mark !== HINT_MARK) return;
      const schema = types.require(hint.type);
      names.set(hint.code, hint.type);
      return sink.directive(schema);
    }
    const name = names.get(code);
    const schema = name !== undefined ? types.require(name) : code === DEFAULT_CODE ? type : undefined;
    if (schema !== undefined) return sink.value(schema, parse(schema, field), code !== DEFAULT_CODE);
    const cause = code === DEFAULT_CODE ? "the type of this value is unknown; give --type" : undefined;
    throw new SourceError(cause ?? `no type hint defines the code ${code}`);
  });
  return splitter;
}

export function writer(context: WriteContext, out: OutputBuffer): Writer {
  const encode = messageEncoder(context);
  const codes = new Map<Schema, number>();
  /** The type of code 1; `undefined` while that is the reader's `--type`. */
  let announced: Schema | undefined;

  function message(code: number, body: Uint8Array): void {
    out.varint(tagOf(code, 2));
    out.varint(body.length);
    out.bytes(body);
  }

  function hint(schema: Schema, code: number): number {
    message(HINT_CODE, pb.gen(hintSchema, { mark: HINT_MARK, type: piqiTypeName(schema), code } satisfies Hint));
    if (code === DEFAULT_CODE) announced = schema;
    else codes.set(schema, code);
    return code;
  }

  function codeOf(schema: Schema, typed: boolean): number {
    if (typed) return codes.get(schema) ?? hint(schema, codes.size + 2);
    return announced === undefined || announced === schema ? DEFAULT_CODE : hint(schema, DEFAULT_CODE);
  }

  return {
    value(schema, value, typed) {
      const bytes = encode(schema, value);
      const code = codeOf(schema, typed);
      if (!isWrapped(schema)) return message(code, bytes);
      out.varint(tagOf(code, wireTypeOf(schema)));
      out.bytes(bytes.subarray(1));
    },
    directive: (schema) => void hint(schema, DEFAULT_CODE),
  };
}
