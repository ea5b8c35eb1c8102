import { SourceError } from "#ir";
import { piqiTypeName, type Schema } from "#runtime/core";
import {
  PiqSplitter,
  endsInName,
  hasLabel,
  printItem,
  printNode,
  readItem,
  resolveTyped,
  typed,
  writeValue,
  type Item,
  type Node,
} from "#runtime/formats/piq";
import { generating } from "#runtime/formats/text";
import { PIQI_ANY, PiqiAny } from "#runtime/modules";
import type { FormatOptions, ReadContext, Reader, WriteContext, Writer } from "../entries.js";
import type { OutputBuffer } from "../output-buffer.js";
import { PIQI } from "../types.js";
import { textReader } from "./readers.js";

export function reader(context: ReadContext): Reader {
  const { types, sink, registry, maxDepth, onWarning, piqRelaxedParsing: relaxed } = context;
  const options = { registry, maxDepth, onWarning, relaxed, ignoreUnknown: !context.strict };
  const find = (name: string): Schema | undefined => types.find(name);
  /** By name, since a later module in the stream may define the type anew. */
  let directed: string | undefined;
  let current: Item | undefined;

  function take(item: Item): void {
    current = item;
    const defaultType = item.kind === "value" && directed !== undefined ? types.require(directed) : context.type;
    if (item.kind === "module" || (item.kind === "value" && defaultType?.typeName === PIQI)) {
      sink.piqModule(item.node, item.source.locate);
    } else if (item.kind === "value") {
      if (defaultType === undefined) {
        throw new SourceError("the type of this value is unknown; write :MODULE/TYPE before it, or give --type");
      }
      const schema = isAnyForm(item.node) && !holdsAny(defaultType) ? PiqiAny.schema : defaultType;
      sink.value(schema, readItem(schema, item, options), schema !== defaultType);
    } else {
      const [schema, rest] = resolveTyped(item, find) ?? [types.require(item.typeName), item];
      if (rest.kind !== "directive") return sink.value(schema, readItem(schema, rest, options), true);
      directed = rest.typeName;
      sink.directive(schema);
    }
  }

  const splitter = new PiqSplitter({ relaxed, maxDepth, frameless: context.piqFramelessInput });
  return textReader(splitter, take, () => current?.source.locate(current.at) ?? {});
}

/** `(json …)` and `(xml …)` can only be of the type `piqi-any`, so they need no directive. */
function isAnyForm(node: Node): boolean {
  return node.kind === "form" && node.head.kind === "word" && (node.head.text === "json" || node.head.text === "xml");
}

function holdsAny(schema: Schema): boolean {
  const inner = schema.kind === "alias" ? schema.fields[0].type : undefined;
  return typeof inner === "object" ? holdsAny(inner) : schema.typeName === PIQI_ANY;
}

function nodeWriter({ registry, maxDepth, onWarning }: FormatOptions): (schema: Schema, value: unknown) => Node {
  const options = { registry, maxDepth, warn: onWarning && ((reason: string): void => onWarning({ reason })) };
  return (schema, value) => writeValue(schema, value, options);
}

export function writer(context: WriteContext, out: OutputBuffer): Writer {
  const frameless = context.piqFramelessOutput;
  const nodeOf = nodeWriter(context);
  /** What a reader of the output takes an untyped value for; `undefined` while that is its `--type`. */
  let announced: Schema | undefined;
  /** The last entry ends in a name, which would take an untyped value after it for its own. */
  let endsOpen = false;

  function print(node: Node): void {
    out.text(printItem(node, frameless));
    endsOpen = node.kind !== "typename" && hasLabel(node) && endsInName(node);
  }

  function directive(schema: Schema): void {
    if (!frameless) print(typed(piqiTypeName((announced = schema))));
  }

  function write(schema: Schema, node: Node, isTyped: boolean): void {
    if (isTyped) return print(typed(piqiTypeName(schema), node));
    const isAny = schema.typeName === PIQI_ANY;
    // Each type that pib names becomes a directive, but pib's untyped values keep the type that they had.
    if (announced !== undefined && announced !== schema && !(isAny && isAnyForm(node))) directive(schema);
    if (endsOpen && !hasLabel(node)) {
      // A directive keeps the two apart. Untyped Piq is written as `piqi` writes it, which has none there.
      if (isAny) context.onWarning?.({ reason: "in the output, this value reads as part of the name before it" });
      else directive(schema);
    }
    print(node);
  }

  return {
    value: (schema, value, isTyped) => generating(() => write(schema, nodeOf(schema, value), isTyped)),
    directive,
    piqModule: (node) => print(typed(PIQI, node)),
  };
}

/** The Piq text of a typed `piqi-any`, which its extended form carries along. */
export function anyToPiq(options: FormatOptions): (any: PiqiAny) => string | undefined {
  const nodeOf = nodeWriter(options);
  return ({ type, protobuf }) => {
    if (type === undefined || protobuf === undefined || !options.registry?.findType(type)) return undefined;
    const node = nodeOf(PiqiAny.schema, { type, protobuf });
    return printNode(node.kind === "typed" ? node.value : node);
  };
}
