import { toUtf8 } from "../../binary/utf8.js";
import type { Codec } from "../../core/codec.js";
import { ParseError, reasonOf, show } from "../../core/errors.js";
import { MAX_DEPTH } from "../../core/limits.js";
import { isWellFormed } from "../../core/unicode.js";
import { Fault, depthExceeded, detailsOf } from "../../values/fault.js";
import { knownFault } from "../text/boundary.js";
import type { PiqiOptions } from "../text/options.js";
import { chain, linksOf, type Link } from "./labels.js";
import { END, Lexer } from "./lexer.js";
import { readValue } from "./parse.js";
import { unframe } from "./stream.js";
import { syntaxDepth } from "./syntax.js";
import { list, type Node } from "./tree.js";

export interface GetoptOptions extends Omit<PiqiOptions, "pretty"> {
  /** Gives the content of the file that an argument `@path` names. Default: such an argument is an error. */
  readonly readFile?: ((path: string) => Uint8Array) | undefined;
}

/**
 * Reads command-line arguments, such as `--name Ada -v --phone [ 555 --work ]`, as a value of a type.
 *
 * Throws `ParseError`, whose `column` is the number of the argument, counted from 1.
 */
export function getopt<T>(codec: Pick<Codec<T>, "schema">, args: readonly string[], options: GetoptOptions = {}): T {
  const { maxDepth, maxMemory, registry, onWarning } = options;
  const strict = options.ignoreUnknown === false;
  const warn = onWarning && ((reason: string, at: number): void => onWarning({ reason, line: 1, column: at + 1 }));
  const node = unframe(codec.schema, list(argumentNodes(args, options), 0));
  return atArgument(() =>
    readValue(codec.schema, node, { getopt: true, strict, maxDepth, maxMemory, registry, warn }),
  ) as T;
}

/** The arguments as Piq. A node's `at` is the index of its argument. Throws `ParseError`. */
export function argumentNodes(args: readonly string[], options: GetoptOptions = {}): Node[] {
  return atArgument(() => {
    const tree = new TreeBuilder(options.maxDepth ?? MAX_DEPTH);
    args.forEach((arg, at) => {
      try {
        add(tree, arg, at, options);
      } catch (error) {
        if (error instanceof Fault) error.offset = at;
        throw error;
      }
    });
    return tree.finish();
  });
}

function atArgument<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    const fault = knownFault(error);
    throw new ParseError(fault.message, { ...detailsOf(fault), line: 1, column: (fault.offset ?? 0) + 1 });
  }
}

function add(tree: TreeBuilder, arg: string, at: number, options: GetoptOptions): void {
  if (typeof arg !== "string" || !isWellFormed(arg)) throw new Fault(`invalid argument ${show(arg)}`);
  if (arg === "[" || arg === "]" || arg === "[]") {
    if (arg !== "]") tree.open(at);
    if (arg !== "[") tree.close();
  } else if (arg === "-" || arg === "--")
    throw new Fault(`invalid argument ${arg}; as a string, write it as '"${arg}"'`);
  else if (arg.startsWith("--") || /^\.[a-zA-Z][\w.-]*(=|$)/.test(arg)) {
    const equals = arg.indexOf("=");
    tree.label(`.${arg.slice(arg.startsWith("--") ? 2 : 1, equals < 0 ? undefined : equals)}`, at);
    if (equals >= 0) tree.value(valueOf(arg.slice(equals + 1), at, options));
  } else if (/^-\D/.test(arg)) {
    const [wrong] = /[^a-zA-Z]/u.exec(arg.slice(1)) ?? [];
    if (wrong !== undefined)
      throw new Fault(`${show(wrong)} in ${show(arg)} is not a letter; put a space before a value`);
    for (const letter of arg.slice(1)) tree.label(`.${letter}`, at);
  } else tree.value(valueOf(arg, at, options));
}

function valueOf(arg: string, at: number, { readFile }: GetoptOptions): Node {
  if (arg === "[]") return list([], at);
  if (arg.startsWith("@")) {
    if (readFile === undefined) throw new Fault(`cannot read ${show(arg)}: no readFile option was given`);
    try {
      return { kind: "raw", at, bytes: readFile(arg.slice(1)) };
    } catch (error) {
      throw new Fault(`cannot read ${show(arg)}: ${reasonOf(error)}`);
    }
  }
  const quoted = arg.startsWith('"');
  if (!quoted && !/^[\w-][\w./-]*$|^-?\d[\d.]*[eE]\+\d+$/.test(arg)) {
    return { kind: "raw", at, bytes: toUtf8(arg) };
  }
  const lexer = new Lexer(arg, { relaxed: true, base: at });
  const node = quoted ? lexer.string() : lexer.word();
  if (lexer.peek() !== END) throw new Fault(`there is more after the closing quote of ${show(arg)}`);
  return node;
}

interface Level {
  readonly at: number;
  readonly items: Node[];
  /** The label that waits for its value. */
  links: Link[] | undefined;
  labelAt: number;
  /** How many more levels may open inside this one. */
  readonly room: number;
}

/** Puts labels, values and brackets together as they come. */
class TreeBuilder {
  readonly #maxDepth: number;
  readonly #outer: Level[] = [];
  #level: Level;

  constructor(maxDepth: number) {
    this.#maxDepth = maxDepth;
    this.#level = { at: 0, items: [], links: undefined, labelAt: 0, room: syntaxDepth(maxDepth) };
  }

  label(label: string, at: number): void {
    this.value(undefined);
    const { room } = this.#level;
    const links = linksOf(label, at, room);
    if (links.length > room) throw depthExceeded(this.#maxDepth);
    this.#level.links = links;
    this.#level.labelAt = at;
  }

  /** `undefined` ends a label that has no value. */
  value(node: Node | undefined): void {
    const { items, links, labelAt } = this.#level;
    if (links !== undefined) items.push(chain(links, node, labelAt, false));
    else if (node !== undefined) items.push(node);
    this.#level.links = undefined;
  }

  open(at: number): void {
    const room = this.#level.room - (this.#level.links?.length ?? 1);
    if (room <= 0) throw depthExceeded(this.#maxDepth);
    this.#outer.push(this.#level);
    this.#level = { at, items: [], links: undefined, labelAt: 0, room };
  }

  close(): void {
    this.value(undefined);
    const { items, at } = this.#level;
    if (this.#outer.length === 0) throw new Fault('unexpected "]"');
    this.#level = this.#outer.pop()!;
    this.value(list(items, at));
  }

  finish(): Node[] {
    if (this.#outer.length > 0) throw new Fault('this "[" is never closed', this.#level.at);
    this.value(undefined);
    return this.#level.items;
  }
}
