// Changes to a value between reading and writing it.
import { SourceError } from "#ir";
import { pb } from "#runtime/binary";
import { MAX_DEPTH, tooDeep, type Draft, type Field, type Schema } from "#runtime/core";
import { PIQI_ANY, type PiqiAny } from "#runtime/modules";
import type { FormatOptions } from "./entries.js";
import { rewriter, type Rule } from "./rewrite.js";

export type Change = (schema: Schema, value: unknown) => unknown;

/** A rule that hands the typed value inside a `piqi-any` to `use`. */
function insideAny(
  { registry, maxDepth = MAX_DEPTH }: FormatOptions,
  use: (schema: Schema, value: unknown, any: Draft) => Draft,
): Rule {
  let depth = 0;
  return (any) => {
    const { type, protobuf }: PiqiAny = any;
    const schema = type === undefined ? undefined : registry?.findType(type);
    if (schema === undefined || protobuf === undefined) return any;
    if (++depth > maxDepth) throw new SourceError(tooDeep(maxDepth, "--max-depth"));
    const result = use(schema, pb.parse(schema, protobuf, { maxDepth }), any);
    depth--;
    return result;
  };
}

/** Gives each unset field the default that its schema declares. */
export function defaultsAdder(options: FormatOptions): Change {
  const inAny = insideAny(options, (schema, value, any) => {
    const filled = add(schema, value);
    return filled === value ? any : { type: any.type, protobuf: pb.gen(schema, filled, options) };
  });
  /** A default has its own unset fields filled in too, short of holding itself for ever. */
  const defaults = new Map<Field, unknown>();
  function defaultOf(field: Field): unknown {
    if (!defaults.has(field)) {
      defaults.set(field, field.default);
      if (typeof field.type !== "string") defaults.set(field, add(field.type, field.default));
    }
    return defaults.get(field);
  }
  const add: Change = rewriter(({ typeName, fields }) => {
    if (typeName === PIQI_ANY) return inAny;
    const declared = fields.filter((field) => field.default !== undefined && field.oneof === undefined);
    if (declared.length === 0) return undefined;
    return (record) => {
      const filled = { ...record };
      for (const field of declared) filled[field.property] ??= defaultOf(field);
      return filled;
    };
  });
  return add;
}

/** Leaves each `piqi-any` with one form of its content, the most portable, as Piqi writes it in binary. */
export function anyTrimmer(): Change {
  function trim(any: Draft): Draft {
    const form = ["protobuf", "json", "xml", "piq"].find((name) => any[name] !== undefined);
    return form === undefined ? any : { type: any.type, [form]: any[form], $unknown: any.$unknown };
  }
  return rewriter(({ typeName }) => (typeName === PIQI_ANY ? trim : undefined));
}

/** Reports the type of each typed `piqi-any` in a value, and changes nothing. */
export function anyTypeFinder(options: FormatOptions, found: (schema: Schema) => void): Change {
  const inAny = insideAny(options, (schema, value, any) => {
    found(schema);
    find(schema, value);
    return any;
  });
  const find: Change = rewriter(({ typeName }) => (typeName === PIQI_ANY ? inAny : undefined));
  return find;
}
