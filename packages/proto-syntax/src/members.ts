import { show } from "#runtime/core";
import type { BlockReader } from "./blocks.js";
import type { Lexer } from "./lexer.js";
import { decimal, parseOption, parseOptionList } from "./options.js";
import { parseString } from "./strings.js";
import type { EnumValueNode, ExtensionsNode, OptionNode, RangeNode, ReservedNode, RpcNode, TypeNode } from "./tree.js";

const SCALARS = new Set(
  "double float int32 int64 uint32 uint64 sint32 sint64 fixed32 fixed64 sfixed32 sfixed64 bool string bytes".split(" "),
);

export function parseType(lexer: Lexer, what: string): TypeNode {
  const start = lexer.start();
  const name = lexer.reference(what);
  return { kind: "type", name, scalar: SCALARS.has(name), span: lexer.spanFrom(start) };
}

/** A 32-bit integer. Only in an enum may it be negative. */
export function parseNumber(lexer: Lexer, what: string, signed: boolean): number {
  const negative = signed && lexer.accept("-");
  if (!lexer.is("integer")) throw lexer.expected(what);
  const size = Number(decimal(lexer.text));
  if (size > (negative ? 0x80000000 : 0x7fffffff)) throw lexer.fault(`${show(lexer.text)} is out of range for ${what}`);
  lexer.next();
  // Subtracting gives no -0, which JSON would not keep.
  return negative ? 0 - size : size;
}

export function parseOptionStatement(reader: BlockReader): OptionNode {
  const start = reader.start();
  reader.expect("option");
  const node = parseOption(reader, start);
  reader.end();
  node.span = reader.spanFrom(start);
  return node;
}

function parseRanges(lexer: Lexer, signed: boolean): RangeNode[] {
  const ranges: RangeNode[] = [];
  do {
    const start = lexer.start();
    const from = parseNumber(lexer, "a number", signed);
    const to = !lexer.accept("to") ? from : lexer.accept("max") ? "max" : parseNumber(lexer, "a range's end", signed);
    ranges.push({ kind: "range", from, to, span: lexer.spanFrom(start) });
  } while (lexer.accept(","));
  return ranges;
}

export function parseReserved(reader: BlockReader, signed: boolean): ReservedNode {
  const start = reader.start();
  reader.next();
  const names: string[] = [];
  const quoted = reader.is("string");
  if (quoted || reader.is("word")) {
    do names.push(quoted ? parseString(reader, "a name in quotes").value : reader.word("a name"));
    while (reader.accept(","));
  }
  const ranges = names.length > 0 ? [] : parseRanges(reader, signed);
  reader.end();
  return { kind: "reserved", ranges, names, span: reader.spanFrom(start) };
}

export function parseExtensions(reader: BlockReader): ExtensionsNode {
  const start = reader.start();
  reader.next();
  const ranges = parseRanges(reader, false);
  const options = parseOptionList(reader);
  reader.end();
  return { kind: "extensions", ranges, options, span: reader.spanFrom(start) };
}

export function parseEnumValue(reader: BlockReader): EnumValueNode {
  const start = reader.start();
  const name = reader.word(`an enum value's name or "}"`);
  reader.expect("=");
  const number = parseNumber(reader, "an enum value's number", true);
  const options = parseOptionList(reader);
  reader.end();
  return { kind: "enumValue", name, fullName: name, number, options, span: reader.spanFrom(start) };
}

function parseRpcType(lexer: Lexer): [type: TypeNode, stream: boolean] {
  lexer.expect("(");
  const stream = lexer.accept("stream");
  const type = parseType(lexer, "a message type");
  lexer.expect(")");
  return [type, stream];
}

export function parseRpc(reader: BlockReader): RpcNode {
  const start = reader.start();
  if (!reader.accept("rpc")) throw reader.expected('"rpc", "option" or "}"');
  const name = reader.word("a method's name");
  const [input, inputStream] = parseRpcType(reader);
  reader.expect("returns");
  const [output, outputStream] = parseRpcType(reader);
  const body = reader.at("{") ? reader.block(parseOptionStatement) : undefined;
  if (body === undefined) reader.end();
  const span = reader.spanFrom(start);
  const node: RpcNode = { kind: "rpc", name, fullName: name, input, inputStream, output, outputStream, span };
  if (body !== undefined) node.body = body;
  return node;
}
