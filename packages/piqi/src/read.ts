import { SourceError } from "#ir";
import { ParseError, suggestion, type RecordSchema, type Schema } from "#runtime/core";
import { hasLabel, list, parseNodes, printLine, readValue, type Node } from "#runtime/formats/piq";
import { decodeText, locator } from "#runtime/formats/text";
import { commentOn, moduleComment } from "./comments.js";
import { sizeOf } from "./copies.js";
import type { Declaration, ModuleDecl, Unread } from "./declarations.js";
import { languageSchema } from "./language.js";
import { complain, placing, type Place, type Reporter, type Source } from "./source.js";

/** An item that the language does not know. It is no fault if a `.custom-field` announces it. */
export interface UnknownField {
  readonly source: Source;
  readonly item: Node;
  readonly schema: Schema;
}

/** The file that each custom field stands in. An `.extend` may move one to a declaration of another file. */
export const customSources = new WeakMap<Node, Source>();

/** Reads Piq against a record of the language, and notes in each declaration where it stands. */
export function readDeclaration(
  schema: RecordSchema,
  node: Node,
  source: Source,
  reporter: Reporter,
  unknownFields: UnknownField[] = [],
): Declaration {
  const place = (at: number): Place => ({ source, at });
  const notes = (value: unknown): Declaration => {
    const declaration = value as Declaration;
    declaration.$places ??= {};
    declaration.$custom ??= [];
    return declaration;
  };
  return placing(place(node.at), () =>
    readValue(schema, node, {
      strict: reporter.strict,
      warn: (reason, at) => reporter.warn(place(at), reason),
      readAny: (any): Unread => {
        const carried = source.carried?.get(any);
        return carried ? { place: place(any.at), any: carried } : { place: place(any.at), node: any };
      },
      onField(record, field, item) {
        notes(record).$places[field.property] ??= place(item.kind === "named" ? item.value.at : item.at);
      },
      onUnknown(item, record, owner) {
        // Written out again, an item with no name, or with one of the language's, could pass for a property.
        if (hasLabel(item) && !labelsIn(owner).includes(item.text)) {
          notes(record).$custom.push(item);
          customSources.set(item, source);
        }
        unknownFields.push({ source, item, schema: owner });
        return true;
      },
      onValue(value, { kind }, from) {
        const isRecord = kind === "record";
        const declaration = isRecord ? notes(value) : (value as Declaration);
        declaration.$place = place(from.at);
        if (isRecord && from.kind === "list" && from !== node) declaration.$doc = commentOn(source, from);
      },
    }),
  ) as Declaration;
}

/** Complains of the unknown fields that no `.custom-field` announces. */
export function reportUnknownFields(
  unknownFields: readonly UnknownField[],
  announced: ReadonlySet<string>,
  reporter: Reporter,
): void {
  for (const { source, item, schema } of unknownFields) {
    const place = { source, at: item.at };
    if (!hasLabel(item)) complain(reporter, place, `unknown field: ${printLine(item).slice(0, 50)}`);
    else if (!announced.has(item.text)) {
      const labels = labelsIn(schema);
      const hint = labels.includes(item.text)
        ? " (the property that it stands for is given already)"
        : suggestion(item.text, labels) || " (announce a property of your own with .custom-field)";
      complain(reporter, place, `unknown field "${item.text}"${hint}`);
    }
  }
}

/** A record's properties, and the options that stand for themselves in it, as `.optional` and `.record` do. */
function labelsIn(schema: Schema, nested = false): string[] {
  if (schema.kind === "enum") return schema.values.map(({ name }) => name);
  return schema.fields.flatMap(({ name, type }) =>
    nested || typeof type === "string" || type.kind === "record" ? [name] : [name, ...labelsIn(type, true)],
  );
}

export function readModule(node: Node, source: Source, reporter: Reporter, unknownFields: UnknownField[]): ModuleDecl {
  const module = readDeclaration(languageSchema("piqi"), node, source, reporter, unknownFields) as ModuleDecl;
  module.$size = sizeOf(node);
  return module;
}

/** Reads a .piqi file, which is the inside of a record's brackets. */
export function readModuleText(
  input: string | Uint8Array,
  file: string,
  reporter: Reporter,
  unknownFields: UnknownField[],
): ModuleDecl {
  let text: string;
  try {
    text = decodeText(input);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new SourceError(error.reason, { file, line: error.line, column: error.column });
  }
  const source = { file, text, locate: locator(text) };
  const start = { source, at: 0 };
  const items = placing(start, () => parseNodes(text));
  if (items.length === 0) reporter.warn(start, "the module is empty");
  return Object.assign(readModule(list(items, 0), source, reporter, unknownFields), { $doc: moduleComment(text) });
}
