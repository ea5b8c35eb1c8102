import { decodeText } from "#runtime/formats/text";
import { printJoined, printOption, printOptionList } from "./format-options.js";
import { parse } from "./parse.js";
import { Printer, type Spacing } from "./printer.js";
import type { Statement, TypeNode } from "./tree.js";

/**
 * A .proto file in the standard layout. Every comment is kept and nothing is reordered.
 *
 * @throws ParseError with the line and column of the first fault
 */
export function format(source: string | Uint8Array): string {
  const { body } = parse(source);
  const out = new Printer(decodeText(source));
  body.forEach((node, index) => {
    const beginsRun = (node.kind === "import" || node.kind === "option") && body[index - 1]?.kind !== node.kind;
    printStatement(out, beginsRun ? "paragraph" : "line", node);
  });
  dropEmptyStatements(out);
  return out.finish();
}

function dropEmptyStatements(out: Printer): void {
  while (out.at(";")) out.drop();
}

function printStatement(out: Printer, spacing: Spacing, node: Statement): void {
  dropEmptyStatements(out);
  printHead(out, spacing, node);
  if ("options" in node) printOptionList(out, node.options);
  if ("body" in node) printBlock(out, node.body);
  else out.copy("tight");
}

/** Prints all that comes before a statement's options in brackets, its block or its semicolon. */
function printHead(out: Printer, spacing: Spacing, node: Statement): void {
  if (node.kind === "field" && node.label === undefined) printJoined(out, spacing, node.type.name);
  else out.copy(spacing);
  switch (node.kind) {
    case "option":
      return printOption(out, "space", node);
    case "package":
      return printJoined(out, "space", node.name);
    case "extend":
      return printJoined(out, "space", node.extendee.name);
    case "rpc":
      out.copy("space");
      printRpcType(out, "tight", node.input, node.inputStream);
      out.copy("space");
      return printRpcType(out, "space", node.output, node.outputStream);
    case "field":
      if (node.label !== undefined) printJoined(out, "space", node.type.name);
      break;
    case "mapField":
      printJoined(out, "tight", `<${node.keyType.name},`);
      printJoined(out, "space", `${node.valueType.name}>`);
      break;
  }
  for (let afterMinus = false; !out.at(";") && !out.at("[") && !out.at("{");) {
    const tight = afterMinus || out.at(",");
    afterMinus = out.at("-");
    out.copy(tight ? "tight" : "space");
  }
}

function printRpcType(out: Printer, spacing: Spacing, type: TypeNode, stream: boolean): void {
  out.copy(spacing);
  if (stream) out.copy("tight");
  printJoined(out, stream ? "space" : "tight", `${type.name})`);
}

function printBlock(out: Printer, body: readonly Statement[]): void {
  out.copy("space");
  dropEmptyStatements(out);
  if (body.length === 0 && out.peek().remarks.length === 0) return out.copy("tight");
  out.enclosed(() => {
    for (const node of body) printStatement(out, "line", node);
    dropEmptyStatements(out);
  });
}
