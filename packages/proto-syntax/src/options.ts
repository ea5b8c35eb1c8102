import { MAX_DEPTH } from "#runtime/core";
import type { Position } from "#runtime/formats/text";
import type { Lexer } from "./lexer.js";
import { parseString } from "./strings.js";
import type { AggregateValue, EntryNode, ListValue, OptionNode, ScalarValue } from "./tree.js";

export function checkDepth(lexer: Lexer, depth: number): void {
  if (depth > MAX_DEPTH) throw lexer.fault(`nested deeper than ${MAX_DEPTH} levels`);
}

/** An integer token in decimal. */
export function decimal(literal: string): string {
  if (literal.length === 1 || literal[0] !== "0") return literal;
  return BigInt(/^0x/i.test(literal) ? literal : `0o${literal}`).toString();
}

/** `name = value`. */
export function parseOption(lexer: Lexer, start: Position): OptionNode {
  const parts: OptionNode["parts"] = [];
  let name = "";
  do {
    const extension = lexer.accept("(");
    const part = extension ? lexer.reference("an extension's name") : lexer.word("an option's name");
    if (extension) lexer.expect(")");
    name += (name && ".") + (extension ? `(${part})` : part);
    parts.push({ name: part, extension });
  } while (lexer.accept("."));
  lexer.expect("=");
  const value = lexer.at("{") ? parseAggregate(lexer, 1) : parseScalar(lexer);
  return { kind: "option", name, parts, value, span: lexer.spanFrom(start) };
}

/** The options in square brackets, if there are any. */
export function parseOptionList(lexer: Lexer): OptionNode[] {
  const options: OptionNode[] = [];
  if (!lexer.accept("[")) return options;
  do options.push(parseOption(lexer, lexer.start()));
  while (lexer.accept(","));
  if (!lexer.accept("]")) throw lexer.expected('"," or "]"');
  return options;
}

function parseScalar(lexer: Lexer): ScalarValue {
  if (lexer.is("string")) return parseString(lexer, "a value");
  const start = lexer.start();
  const sign = lexer.at("-") || lexer.at("+") ? lexer.next() : "";
  const minus = sign === "-" ? sign : "";
  const { kind } = lexer;
  if (kind === "integer" || kind === "float") {
    const literal = lexer.next();
    const value = minus + (kind === "integer" ? decimal(literal) : literal);
    return { kind, value, raw: sign + literal, span: lexer.spanFrom(start) };
  }
  if (sign && !/^(inf|infinity|nan)$/i.test(lexer.text)) throw lexer.expected("a number");
  const word = lexer.dotted("a value");
  const span = lexer.spanFrom(start);
  if (word === "true" || word === "false") return { kind: "boolean", value: word === "true", span };
  return { kind: "identifier", value: minus + word, span };
}

function atAggregate(lexer: Lexer): boolean {
  return lexer.at("{") || lexer.at("<");
}

function parseElement(lexer: Lexer, depth: number): ScalarValue | AggregateValue {
  return atAggregate(lexer) ? parseAggregate(lexer, depth + 1) : parseScalar(lexer);
}

function parseAggregate(lexer: Lexer, depth: number): AggregateValue {
  checkDepth(lexer, depth);
  const start = lexer.start();
  const close = lexer.next() === "{" ? "}" : ">";
  const entries: EntryNode[] = [];
  while (!lexer.accept(close)) {
    if (!lexer.is("word") && !lexer.at("[")) throw lexer.expected(`a field's name or "${close}"`);
    entries.push(parseEntry(lexer, depth));
    if (!lexer.accept(",")) lexer.accept(";");
  }
  return { kind: "aggregate", entries, span: lexer.spanFrom(start) };
}

function parseEntry(lexer: Lexer, depth: number): EntryNode {
  const start = lexer.start();
  const extension = lexer.accept("[");
  let name = extension ? lexer.reference("an extension's name or a type URL") : lexer.next();
  if (extension) {
    while (lexer.at("/") || lexer.at("-")) name += lexer.next() + lexer.dotted("the rest of the type URL");
    lexer.expect("]");
  }
  const colon = lexer.accept(":");
  if (!colon && !atAggregate(lexer) && !lexer.at("[")) throw lexer.expected('":"');
  const value = lexer.at("[") ? parseList(lexer, depth, colon) : parseElement(lexer, depth);
  return { kind: "entry", name, extension, value, span: lexer.spanFrom(start) };
}

function parseList(lexer: Lexer, depth: number, afterColon: boolean): ListValue {
  const start = lexer.start();
  const elements: ListValue["elements"] = [];
  lexer.next();
  if (!lexer.at("]")) {
    do {
      if (!afterColon && !atAggregate(lexer)) throw lexer.expected('"{", or ":" before the list');
      elements.push(parseElement(lexer, depth));
    } while (lexer.accept(","));
  }
  if (!lexer.accept("]")) throw lexer.expected('"," or "]"');
  return { kind: "list", elements, span: lexer.spanFrom(start) };
}
