import type { Position } from "#runtime/formats/text";

/** From a node's first character to just after its last. Columns count UTF-16 units, and a tab is one. */
export interface Span {
  start: Position;
  end: Position;
}

export interface Comment {
  kind: "line" | "block";
  /** What stands between the markers. */
  text: string;
  span: Span;
}

/** What all statements have. Comments are assigned, and their markers removed, as `protoc` does it. */
export interface StatementBase {
  span: Span;
  /** The comment directly above. */
  leadingComment?: string;
  /** The comment after the `;`, or after the `{` of a block; failing that, on the line of its `}`. */
  trailingComment?: string;
  /** Comments above that a blank line sets apart. */
  detachedComments?: string[];
}

/** A statement that declares a name. */
export interface Declaration extends StatementBase {
  name: string;
  /** With the package and the enclosing messages, and no leading dot: `shop.Order.id`. */
  fullName: string;
}

export interface FileNode {
  kind: "file";
  /** `proto2` if the file does not say. */
  syntax: "proto2" | "proto3" | "editions";
  edition?: string;
  package?: string;
  body: FileStatement[];
  /** Every comment in order, also those that belong to no statement. */
  comments: Comment[];
  span: Span;
}

export interface SyntaxNode extends StatementBase {
  kind: "syntax";
  value: "proto2" | "proto3";
}

export interface EditionNode extends StatementBase {
  kind: "edition";
  value: string;
}

export interface PackageNode extends StatementBase {
  kind: "package";
  name: string;
}

export interface ImportNode extends StatementBase {
  kind: "import";
  path: string;
  modifier?: "public" | "weak" | "option";
}

/** An `option` statement, or one of the options in square brackets. */
export interface OptionNode extends StatementBase {
  kind: "option";
  /** As written, without spaces: `(google.api.http).get`. */
  name: string;
  /** The steps of the name. One in parentheses is an extension. */
  parts: { name: string; extension: boolean }[];
  value: ScalarValue | AggregateValue;
}

export type Visibility = "export" | "local";
export type Label = "optional" | "required" | "repeated";

export interface MessageNode extends Declaration {
  kind: "message";
  visibility?: Visibility;
  body: MessageStatement[];
}

export interface FieldNode extends Declaration {
  kind: "field";
  label?: Label;
  type: TypeNode;
  number: number;
  options: OptionNode[];
}

export interface MapFieldNode extends Declaration {
  kind: "mapField";
  keyType: TypeNode;
  valueType: TypeNode;
  number: number;
  options: OptionNode[];
}

/** A message and a field in one. The names are the message's; the field has the name in lower case. */
export interface GroupNode extends Declaration {
  kind: "group";
  label?: Label;
  number: number;
  options: OptionNode[];
  body: MessageStatement[];
}

export interface OneofNode extends Declaration {
  kind: "oneof";
  body: (FieldNode | GroupNode | OptionNode)[];
}

export interface EnumNode extends Declaration {
  kind: "enum";
  visibility?: Visibility;
  body: (EnumValueNode | ReservedNode | OptionNode)[];
}

/** As in Protobuf, its full name is that of a sibling of its enum. */
export interface EnumValueNode extends Declaration {
  kind: "enumValue";
  number: number;
  options: OptionNode[];
}

/** Both ends are included. A single number has `from` equal to `to`. */
export interface RangeNode {
  kind: "range";
  from: number;
  to: number | "max";
  span: Span;
}

/** It has either ranges or names. */
export interface ReservedNode extends StatementBase {
  kind: "reserved";
  ranges: RangeNode[];
  names: string[];
}

export interface ExtensionsNode extends StatementBase {
  kind: "extensions";
  ranges: RangeNode[];
  options: OptionNode[];
}

export interface ExtendNode extends StatementBase {
  kind: "extend";
  extendee: TypeNode;
  body: (FieldNode | GroupNode)[];
}

export interface ServiceNode extends Declaration {
  kind: "service";
  body: (RpcNode | OptionNode)[];
}

export interface RpcNode extends Declaration {
  kind: "rpc";
  input: TypeNode;
  inputStream: boolean;
  output: TypeNode;
  outputStream: boolean;
  /** Absent if the method ends in `;`. */
  body?: OptionNode[];
}

/** A use of a type. */
export interface TypeNode {
  kind: "type";
  /** As written, with its leading dot if it has one. */
  name: string;
  scalar: boolean;
  /** Set by the option `resolve`, if this file declares the type. A group is a message. */
  resolved?: { kind: "message" | "enum"; fullName: string };
  span: Span;
}

/** One or more adjacent string literals. */
export interface StringValue {
  kind: "string";
  /** With escapes decoded. Bytes that are not UTF-8 read as U+FFFD. */
  value: string;
  /** The exact bytes, only if they are not UTF-8. */
  bytes?: number[];
  /** Each literal as written, with its quotes. */
  raw: string[];
  span: Span;
}

export interface NumberValue {
  kind: "integer" | "float";
  /** Decimal text, since JSON cannot hold every number. `Number` reads it, and `BigInt` reads an integer's. */
  value: string;
  /** As written: `-0x1F`. */
  raw: string;
  span: Span;
}

export interface BooleanValue {
  kind: "boolean";
  value: boolean;
  span: Span;
}

/** An enum value's name, or `inf`, `-inf` or `nan`: only the option's type can tell them apart. */
export interface IdentifierValue {
  kind: "identifier";
  value: string;
  span: Span;
}

/** A message in the text format. */
export interface AggregateValue {
  kind: "aggregate";
  entries: EntryNode[];
  span: Span;
}

export interface EntryNode {
  kind: "entry";
  name: string;
  /** The name stood in square brackets: an extension, or the type URL of an `Any`. */
  extension: boolean;
  value: Value;
  span: Span;
}

export interface ListValue {
  kind: "list";
  elements: (ScalarValue | AggregateValue)[];
  span: Span;
}

export type ScalarValue = StringValue | NumberValue | BooleanValue | IdentifierValue;
export type Value = ScalarValue | AggregateValue | ListValue;

export type FileStatement =
  SyntaxNode | EditionNode | PackageNode | ImportNode | OptionNode | MessageNode | EnumNode | ExtendNode | ServiceNode;

export type MessageStatement =
  | FieldNode
  | MapFieldNode
  | GroupNode
  | OneofNode
  | MessageNode
  | EnumNode
  | ExtendNode
  | ExtensionsNode
  | ReservedNode
  | OptionNode;

export type Statement = FileStatement | MessageStatement | EnumValueNode | RpcNode;

export type Node = FileNode | Statement | RangeNode | TypeNode | EntryNode | Value;
