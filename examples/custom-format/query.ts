import {
  GenError,
  ParseError,
  decodeText,
  finishRecord,
  fitsScalar,
  getField,
  isAbsent,
  scalarInfo,
  setField,
  toInteger,
  type Draft,
  type Field,
  type Format,
  type Schema,
} from "piqits/runtime";

export interface QueryOptions {
  /** Skip parameters that the schema lacks, such as `utm_source`. Default: `false`. */
  readonly ignoreUnknown?: boolean;
}

/** URL query strings, for records of strings, integers, booleans and enums, single or repeated. */
export const query: Format<string, QueryOptions> = { name: "query", gen, parse };

function gen(schema: Schema, record: unknown): string {
  if (schema.kind !== "record") throw new GenError(`${schema.typeName} is not a record`);
  const parameters = new URLSearchParams();
  for (const field of schema.fields) {
    const value = getField(record as Draft, field);
    if (isAbsent(field, value)) continue;
    for (const item of field.mode === "repeated" ? (value as unknown[]) : [value]) {
      if (!fits(field, item)) throw new GenError("a query string cannot hold this value", { path: field.property });
      parameters.append(field.name, String(item));
    }
  }
  return parameters.toString();
}

function fits({ type }: Field, value: unknown): boolean {
  if (typeof type !== "string") return type.kind === "enum" && type.numbers.has(value);
  const info = scalarInfo(type);
  return info.kind !== "float" && info.kind !== "bytes" && fitsScalar(info, value);
}

function parse(schema: Schema, input: string | Uint8Array, options?: QueryOptions): unknown {
  if (schema.kind !== "record") throw new ParseError(`${schema.typeName} is not a record`);
  const parameters = new URLSearchParams(decodeText(input));
  const draft = schema.blank() as Draft;
  for (const field of schema.fields) {
    const refuse = (reason: string): never => {
      throw new ParseError(reason, { path: field.property });
    };
    const values = parameters.getAll(field.name).map((text) => read(field, text) ?? refuse("not a valid value"));
    parameters.delete(field.name);
    if (field.mode === "repeated") setField(draft, field, values);
    else if (values.length > 1) refuse("given more than once");
    else if (values.length === 1) setField(draft, field, values[0]);
    else if (field.mode === "required") refuse("a required field is missing");
  }
  const [unknown] = parameters.keys();
  if (unknown !== undefined && !options?.ignoreUnknown) throw new ParseError(`no field ${JSON.stringify(unknown)}`);
  return finishRecord(schema, draft);
}

/** Gives `undefined` for text that is no value of the field. */
function read({ type, mode }: Field, text: string): unknown {
  if (mode === "map") return undefined;
  if (typeof type !== "string") return type.kind === "enum" && type.numbers.has(text) ? text : undefined;
  const info = scalarInfo(type);
  if (info.kind === "string") return text;
  if (info.kind === "bool") return text === "true" ? true : text === "false" ? false : undefined;
  // `toInteger` checks the range, and gives a number, a bigint or a string, whichever the field holds.
  return info.kind === "integer" && /^-?\d{1,20}$/.test(text) ? toInteger(info, BigInt(text)) : undefined;
}
