import { ParseError, show, type DataErrorCode } from "../../core/errors.js";
import type { Format, TextStreamParser } from "../../core/format.js";
import { memoize } from "../../core/memoize.js";
import type { Schema } from "../../core/model.js";
import { piqiTypeName } from "../../core/names.js";
import { generatingValue } from "../text/boundary.js";
import { decodeText } from "../text/decode.js";
import { START } from "../text/position.js";
import { writeValue } from "./gen.js";
import { isTypeName } from "./labels.js";
import type { PiqOptions } from "./options.js";
import { planOf, type Plan } from "./plan.js";
import { printLine } from "./print-line.js";
import { printItem, printNode } from "./print.js";
import { PiqSplitter, readItem, resolveTyped, type Item } from "./stream.js";
import { typed, type Node } from "./tree.js";

/** Piq, Piqi's own notation: `:shop/item [ .sku "A-1" .quantity 2 ]`. */
export const piq: Format<string, PiqOptions> = {
  name: "piq",
  gen: (schema, value, options = {}) =>
    generatingValue(schema, value, options, () => print(treeOf(schema, value, options), options)),
  parse(schema, input, options = {}) {
    let found: { value: unknown } | undefined;
    for (const entry of new PiqSplitter(options).end(decodeText(input))) {
      const item = valueEntry(schema, entry);
      if (item === undefined) continue;
      if (found !== undefined) throw errorAt(item, "expected one value, found a second (parseStream reads several)");
      found = { value: readItem(schema, item, options) };
    }
    if (found === undefined) throw new ParseError("expected a value, found none", START);
    return found.value;
  },
  stream: {
    gen: (schema, value, options = {}) =>
      generatingValue(schema, value, options, () => {
        const node = treeOf(schema, value, options);
        return options.pretty ? `${printNode(node)}\n\n` : `${printLine(node)}\n`;
      }),
    parser: streamParser,
  },
};

/** The type's name, or nothing if Piq cannot spell it. */
const labelOf = /*@__PURE__*/ memoize(({ schema }: Plan) =>
  isTypeName(piqiTypeName(schema)) ? piqiTypeName(schema) : "",
);

function treeOf(schema: Schema, value: unknown, options: PiqOptions): Node {
  const { maxDepth, registry, onWarning } = options;
  const node = writeValue(schema, value, {
    maxDepth,
    registry,
    keepFalse: true,
    warn: onWarning && ((reason) => onWarning({ reason })),
  });
  const name = labelOf(planOf(schema));
  if (name === "") return node;
  // No other reader could look up a name that has no module; but a `piqi-any` that starts with a type needs its own.
  const needed = node.kind === "typed" || node.kind === "typename";
  return needed || (options.typed !== false && name.includes("/")) ? typed(name, node) : node;
}

function print(node: Node, { pretty, frameless }: PiqOptions): string {
  if (frameless) return printItem(node, true).replace(/\n\n?$/, "");
  return pretty ? printNode(node) : printLine(node);
}

function streamParser(schema: Schema, options?: PiqOptions): TextStreamParser {
  const framed = { ...options, frameless: false };
  const splitter = new PiqSplitter(framed);
  function* values(entries: Iterable<Item>): Generator<unknown> {
    for (const entry of entries) {
      const item = valueEntry(schema, entry);
      if (item !== undefined) yield readItem(schema, item, framed);
    }
  }
  return {
    push: (text) => values(splitter.push(text)),
    end: () => values(splitter.end()),
    get pending() {
      return splitter.pending;
    },
  };
}

function errorAt({ source, at }: Item, reason: string, code?: DataErrorCode): ParseError {
  return new ParseError(reason, { ...source.locate(at), code });
}

/** The entry to read as a value; `undefined` for a directive or an embedded module, which the schema makes needless. */
function valueEntry(schema: Schema, entry: Item): Item | undefined {
  if (entry.kind === "value") return entry;
  const [, item] = resolveTyped(entry, (name) => (answersTo(schema, name) ? schema : undefined)) ?? [];
  if (item !== undefined) return item.kind === "directive" ? undefined : item;
  if (entry.kind === "module") return undefined;
  if (entry.kind === "typed" && planOf(schema).target.kind === "any") {
    return { ...entry, node: typed(entry.typeName, entry.node, entry.at) };
  }
  throw errorAt(entry, `expected the type ${piqiTypeName(schema)}, found ${show(entry.typeName)}`, "invalid_value");
}

/** A module's name depends on where it is loaded from, so only the type's own name has to agree. */
function answersTo(schema: Schema, name: string): boolean {
  const schemaName = piqiTypeName(schema);
  if (name === schemaName || name === schema.typeName) return true;
  if (name.includes("/") && localName(name) === localName(schemaName)) return true;
  if (schema.kind !== "alias") return false;
  const { type } = schema.fields[0];
  // The built-in types have many names for one scalar; the value is still checked.
  return typeof type === "string" ? !name.includes("/") && name !== "piqi" : answersTo(type, name);
}

/** The last part of a name, in a spelling that `.proto` and `.piqi` share. */
function localName(name: string): string {
  return name.replace(/^.*[/.]|[-_]/g, "").toLowerCase();
}
