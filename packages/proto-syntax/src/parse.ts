import { MAX_DEPTH, show, suggestion } from "#runtime/core";
import { decodeText, parsing } from "#runtime/formats/text";
import { Fault } from "#runtime/values";
import { BlockReader } from "./blocks.js";
import { parseService, parseShared } from "./definitions.js";
import { qualifyNames, resolveTypes } from "./names.js";
import { parseString } from "./strings.js";
import type { EditionNode, FileNode, FileStatement, ImportNode, PackageNode, SyntaxNode } from "./tree.js";

export interface ParseOptions {
  /** Sets `resolved` on each use of a type that the same file declares. Default: `false`. */
  readonly resolve?: boolean | undefined;
}

const KEYWORDS = ["syntax", "edition", "package", "import", "option", "message", "enum", "extend", "service"];

/**
 * The syntax tree of a .proto file. It checks the grammar and leaves the meaning to `protoc`.
 *
 * @throws ParseError with the line and column of the first fault
 */
export function parse(source: string | Uint8Array, options?: ParseOptions): FileNode {
  const text = decodeText(source);
  const file = parsing(text, () => parseFile(new BlockReader(text)));
  qualifyNames(file.body, file.package === undefined ? "" : `${file.package}.`);
  if (options?.resolve) resolveTypes(file);
  return file;
}

function parseFile(reader: BlockReader): FileNode {
  const head: Pick<FileNode, "syntax" | "edition" | "package"> = { syntax: "proto2" };
  const body = reader.statements((): FileStatement => {
    switch (reader.text) {
      case "syntax":
      case "edition": {
        const node = parseVersion(reader);
        if (node.kind === "syntax") head.syntax = node.value;
        else [head.syntax, head.edition] = ["editions", node.value];
        return node;
      }
      case "package": {
        if (head.package !== undefined) throw reader.fault("a file can have only one package");
        const node = parsePackage(reader);
        head.package = node.name;
        return node;
      }
      case "import":
        return parseImport(reader);
      case "service":
        return parseService(reader);
    }
    const node = parseShared(reader);
    if (node !== undefined) return node;
    const { message } = reader.expected('a statement such as "message"');
    throw reader.fault(message + suggestion(reader.text, KEYWORDS));
  });
  return { kind: "file", ...head, body, comments: reader.comments, span: reader.spanFrom({ line: 1, column: 1 }) };
}

function parseVersion(reader: BlockReader): SyntaxNode | EditionNode {
  if (reader.previousLine > 0) throw reader.fault(`"${reader.text}" must be the first statement of the file`);
  const start = reader.start();
  const keyword = reader.next();
  reader.expect("=");
  const { offset } = reader;
  const { value } = parseString(reader, `the ${keyword} in quotes`);
  reader.end();
  const span = reader.spanFrom(start);
  if (keyword === "edition") return { kind: "edition", value, span };
  if (value === "proto2" || value === "proto3") return { kind: "syntax", value, span };
  throw new Fault(`expected "proto2" or "proto3", found ${show(value)}`, offset);
}

function parsePackage(reader: BlockReader): PackageNode {
  const start = reader.start();
  reader.next();
  const { offset } = reader;
  const name = reader.dotted("a package's name");
  if (name.split(".").length > MAX_DEPTH) throw new Fault(`a package may have at most ${MAX_DEPTH} parts`, offset);
  reader.end();
  return { kind: "package", name, span: reader.spanFrom(start) };
}

function parseImport(reader: BlockReader): ImportNode {
  const start = reader.start();
  reader.next();
  const modifier = (["public", "weak", "option"] as const).find((word) => reader.accept(word));
  const path = parseString(reader, "a file name in quotes").value;
  reader.end();
  const node: ImportNode = { kind: "import", path, span: reader.spanFrom(start) };
  if (modifier !== undefined) node.modifier = modifier;
  return node;
}
