import type { BlockReader } from "./blocks.js";
import type { Lexer } from "./lexer.js";
import {
  parseEnumValue,
  parseExtensions,
  parseNumber,
  parseOptionStatement,
  parseReserved,
  parseRpc,
  parseType,
} from "./members.js";
import { parseOptionList } from "./options.js";
import type {
  EnumNode,
  ExtendNode,
  FieldNode,
  GroupNode,
  Label,
  MapFieldNode,
  MessageNode,
  MessageStatement,
  OneofNode,
  OptionNode,
  ServiceNode,
  Visibility,
} from "./tree.js";

/** A statement that may stand both in a file and in a message, if one begins here. */
export function parseShared(reader: BlockReader): MessageNode | EnumNode | ExtendNode | OptionNode | undefined {
  switch (reader.text) {
    case "message":
    case "enum":
      return parseDefinition(reader);
    case "export":
    case "local":
      return atVisibility(reader) ? parseDefinition(reader) : undefined;
    case "extend":
      return parseExtend(reader);
    case "option":
      return parseOptionStatement(reader);
    default:
      return undefined;
  }
}

/** `local enum = 1;` is a field of the type `local`, so it takes two more tokens to tell. */
function atVisibility(lexer: Lexer): boolean {
  const keyword = lexer.ahead();
  return (keyword.at("message") || keyword.at("enum")) && keyword.ahead().is("word");
}

function parseDefinition(reader: BlockReader): MessageNode | EnumNode {
  const start = reader.start();
  const visibility = reader.at("export") || reader.at("local") ? (reader.next() as Visibility) : undefined;
  const isEnum = reader.next() === "enum";
  const name = reader.word(isEnum ? "an enum's name" : "a message's name");
  const node: MessageNode | EnumNode = isEnum
    ? { kind: "enum", name, fullName: name, body: reader.block(parseInEnum), span: reader.spanFrom(start) }
    : { kind: "message", name, fullName: name, body: reader.block(parseInMessage), span: reader.spanFrom(start) };
  if (visibility !== undefined) node.visibility = visibility;
  return node;
}

function parseInEnum(reader: BlockReader): EnumNode["body"][number] {
  if (reader.at("option")) return parseOptionStatement(reader);
  return reader.at("reserved") ? parseReserved(reader, true) : parseEnumValue(reader);
}

function parseInMessage(reader: BlockReader): MessageStatement {
  switch (reader.text) {
    case "oneof":
      return parseOneof(reader);
    case "reserved":
      return parseReserved(reader, false);
    case "extensions":
      return parseExtensions(reader);
    default:
      return parseShared(reader) ?? (atMap(reader) ? parseMapField(reader) : parseField(reader));
  }
}

function parseOneof(reader: BlockReader): OneofNode {
  const start = reader.start();
  reader.next();
  const name = reader.word("a oneof's name");
  return { kind: "oneof", name, fullName: name, body: reader.block(parseInOneof), span: reader.spanFrom(start) };
}

function parseInOneof(reader: BlockReader): OneofNode["body"][number] {
  if (atLabel(reader)) throw reader.fault(`a field of a oneof cannot be ${reader.text}`);
  return reader.at("option") ? parseOptionStatement(reader) : parseField(reader);
}

function parseExtend(reader: BlockReader): ExtendNode {
  const start = reader.start();
  reader.next();
  const extendee = parseType(reader, "a message type");
  return { kind: "extend", extendee, body: reader.block(parseField), span: reader.spanFrom(start) };
}

export function parseService(reader: BlockReader): ServiceNode {
  const start = reader.start();
  reader.next();
  const name = reader.word("a service's name");
  const body = reader.block(() => (reader.at("option") ? parseOptionStatement(reader) : parseRpc(reader)));
  return { kind: "service", name, fullName: name, body, span: reader.spanFrom(start) };
}

function atLabel({ text }: Lexer): boolean {
  return text === "optional" || text === "repeated" || text === "required";
}

function atMap(lexer: Lexer): boolean {
  return lexer.at("map") && lexer.ahead().at("<");
}

/** `name = number [options]`. */
function parseNumbered(lexer: Lexer): { name: string; number: number; options: OptionNode[] } {
  const name = lexer.word("a field's name");
  lexer.expect("=");
  return { name, number: parseNumber(lexer, "a field number", false), options: parseOptionList(lexer) };
}

function parseField(reader: BlockReader): FieldNode | GroupNode {
  const start = reader.start();
  const label = atLabel(reader) ? (reader.next() as Label) : undefined;
  if (atMap(reader)) throw reader.fault("a map cannot have a label, be in a oneof or be an extension");
  const type = reader.accept("group") ? undefined : parseType(reader, label ? "a type" : 'a field or "}"');
  const { name, number, options } = parseNumbered(reader);
  let node: FieldNode | GroupNode;
  if (type === undefined) {
    const body = reader.block(parseInMessage);
    node = { kind: "group", name, fullName: name, number, options, body, span: reader.spanFrom(start) };
  } else {
    reader.end();
    node = { kind: "field", name, fullName: name, type, number, options, span: reader.spanFrom(start) };
  }
  if (label !== undefined) node.label = label;
  return node;
}

function parseMapField(reader: BlockReader): MapFieldNode {
  const start = reader.start();
  reader.next();
  reader.expect("<");
  const keyType = parseType(reader, "a key type");
  reader.expect(",");
  const valueType = parseType(reader, "a value type");
  reader.expect(">");
  const { name, number, options } = parseNumbered(reader);
  reader.end();
  return { kind: "mapField", name, fullName: name, keyType, valueType, number, options, span: reader.spanFrom(start) };
}
