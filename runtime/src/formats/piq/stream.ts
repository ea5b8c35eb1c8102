import type { Type } from "../../core/model.js";
import { parsing } from "../text/boundary.js";
import { START, locator, positionAt, type Position } from "../text/position.js";
import { COMMA, END } from "./lexer.js";
import type { PiqOptions, ReadHooks } from "./options.js";
import { readValue } from "./parse.js";
import { planOf } from "./plan.js";
import { Splitter } from "./splitter.js";
import { Parser, syntaxDepth } from "./syntax.js";
import { list, type Node } from "./tree.js";

/** The piece of a stream that a node's offsets refer to. */
export interface Source {
  readonly text: string;
  readonly origin: Position;
  readonly locate: (at: number) => Position;
}

/** An entry of a stream: `(:type)`, `:type value`, `:piqi [ … ]`, or a value with no type. */
export interface Item {
  readonly kind: "directive" | "typed" | "module" | "value";
  /** Empty for a value with no type. */
  readonly typeName: string;
  /** The value, without its type. */
  readonly node: Node;
  /** Where the entry starts. */
  readonly at: number;
  readonly source: Source;
  /** The node is a list of all the items of a frameless text. */
  readonly frameless: boolean;
}

function itemOf(node: Node, source: Source, frameless = false): Item {
  const { at } = node;
  if (node.kind === "typename") return { kind: "directive", typeName: node.text, node, at, source, frameless };
  if (node.kind !== "typed") return { kind: "value", typeName: "", node, at, source, frameless };
  const kind = node.text === "piqi" ? "module" : "typed";
  return { kind, typeName: node.text, node: node.value, at, source, frameless };
}

/** Cuts a stream into its entries, and holds no more than the one that is incomplete. Throws `ParseError`. */
export class PiqSplitter {
  readonly #options: PiqOptions;
  readonly #splitter: Splitter;
  #held = "";
  #origin = START;
  /** The last item may still get its comma. */
  #commaMayFollow = false;

  constructor(options: PiqOptions = {}) {
    this.#options = options;
    this.#splitter = new Splitter(syntaxDepth(options.maxDepth));
  }

  get pending(): number {
    return this.#held.length;
  }

  push(text: string): Iterable<Item> {
    const start = this.#held.length;
    this.#held += text;
    const cut = this.#options.frameless ? 0 : this.#splitter.scan(text);
    return cut === 0 ? [] : this.#take(start + cut, false);
  }

  /** `text` is the last piece, if there is one. */
  end(text = ""): Iterable<Item> {
    this.#held += text;
    const source = sourceOf(this.#held, this.#origin);
    const items = this.#take(this.#held.length, true);
    if (!this.#options.frameless) return items;
    const nodes = Array.from(items, ({ kind, typeName, node, at }): Node => {
      return kind === "typed" || kind === "module" ? { kind: "typed", at, text: typeName, value: node } : node;
    });
    const [first] = nodes;
    if (nodes.length === 1 && (first!.kind === "typed" || first!.kind === "typename")) return [itemOf(first!, source)];
    return [itemOf(list(nodes, first?.at ?? 0), source, true)];
  }

  /** Parses one item at a time, so that its tree is garbage before the next is built. */
  *#take(length: number, last: boolean): Generator<Item> {
    const source = sourceOf(this.#held.slice(0, length), this.#origin);
    const { text, origin } = source;
    const parser = new Parser(text, { relaxed: this.#options.relaxed, maxDepth: this.#options.maxDepth });
    let done = 0;
    const next = (): Node[] | undefined => {
      if (this.#commaMayFollow && parser.peek() === COMMA) {
        this.#commaMayFollow = false;
        done = ++parser.index;
      }
      if (parser.peek() === END) {
        done = length;
        return undefined;
      }
      const nodes: Node[] = [];
      parser.item(nodes);
      if (parser.endsOpen && !last) return undefined;
      this.#commaMayFollow = true;
      done = parser.index;
      return nodes;
    };
    for (let nodes; (nodes = parsing(text, next, origin));) for (const node of nodes) yield itemOf(node, source);
    this.#origin = positionAt(text, done, origin);
    this.#held = this.#held.slice(done);
  }
}

function sourceOf(text: string, origin: Position): Source {
  return { text, origin, locate: locator(text, origin) };
}

/** The node that a run of items with no brackets around it stands for: a record or a list takes them all. */
export function unframe(type: Type, all: Node): Node {
  const { kind } = planOf(type).target;
  return all.kind === "list" && all.items.length === 1 && kind !== "record" && kind !== "list" ? all.items[0]! : all;
}

/** The value of an entry. Throws `ParseError`. */
export function readItem(type: Type, item: Item, options: PiqOptions & ReadHooks = {}): unknown {
  const { text, origin, locate } = item.source;
  const { onWarning, relaxed, maxDepth, maxMemory, registry, onValue, onField, onUnknown, readAny } = options;
  const strict = options.ignoreUnknown === false;
  const warn = onWarning && ((reason: string, at: number): void => onWarning({ reason, ...locate(at) }));
  const reading = { relaxed, strict, maxDepth, maxMemory, registry, warn, onValue, onField, onUnknown, readAny };
  return parsing(text, () => readValue(type, item.frameless ? unframe(type, item.node) : item.node, reading), origin);
}

/** A Protobuf name has at most this many parts. The bound keeps a long chain of names from costing its square. */
const MAX_PARTS = 32;

/**
 * Looks up the type of a typed value or a directive. A Protobuf name such as `:shop.Order` reads as a chain of names,
 * so `find` is asked for each longer start of the chain; the entry that is returned has the part that is left.
 */
export function resolveTyped<T>(item: Item, find: (name: string) => T | undefined): [T, Item] | undefined {
  let current = item;
  for (let parts = 0; parts < MAX_PARTS; parts++) {
    const found = find(current.typeName);
    if (found !== undefined) return [found, current];
    const { kind, node, typeName } = current;
    if (kind === "directive" || typeName.includes("/") || (node.kind !== "name" && node.kind !== "named")) break;
    const rest = node.kind === "named" ? { node: node.value } : ({ kind: "directive" } as const);
    current = { ...current, ...rest, typeName: `${typeName}.${node.text}` };
  }
  return undefined;
}
