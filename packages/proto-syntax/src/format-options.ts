import type { Printer, Spacing } from "./printer.js";
import type { AggregateValue, EntryNode, ListValue, OptionNode, Value } from "./tree.js";

/** Prints the tokens that spell `text`, with nothing between them. */
export function printJoined(out: Printer, spacing: Spacing, text: string): void {
  for (let left = text.length; left > 0; spacing = "tight") {
    left -= out.peek().text.length;
    out.copy(spacing);
  }
}

/** Prints a comma directly after its item, even if a comment stood between them. */
function printComma(out: Printer): void {
  out.insert(",");
  out.drop();
}

export function printOption(out: Printer, spacing: Spacing, { name, value }: OptionNode): void {
  printJoined(out, spacing, name);
  out.copy("space");
  printValue(out, "space", value);
}

/** One option stays on its field's line; several, or one with a comment, get a line each. */
export function printOptionList(out: Printer, options: readonly OptionNode[]): void {
  if (options.length === 0) return;
  const inline =
    options.length === 1 && out.peek(1).remarks.length === 0 && out.peek(toClose(out)).remarks.length === 0;
  out.copy("space");
  if (inline) {
    printOption(out, "tight", options[0]!);
    out.copy("tight");
  } else printLines(out, options, (option) => printOption(out, "line", option));
}

function printLines<T>(out: Printer, items: readonly T[], print: (item: T) => void): void {
  out.enclosed(() => {
    items.forEach((item, index) => {
      if (index > 0) printComma(out);
      print(item);
    });
  });
}

/** How many tokens ahead the bracket closes that the next token opens. */
function toClose(out: Printer): number {
  for (let ahead = 0, depth = 0; ; ahead++) {
    const { text } = out.peek(ahead);
    if ("[{<".includes(text)) depth++;
    else if ("]}>".includes(text) && --depth === 0) return ahead;
  }
}

/** Brackets stay on one line if they hold no comment and at most one plain value. */
function fitsOneLine(out: Printer, values: readonly Value[]): boolean {
  const [only] = values;
  if (values.length > 1 || only?.kind === "aggregate" || only?.kind === "list") return false;
  if (only?.kind === "string" && only.raw.length > 1) return false;
  for (let ahead = toClose(out); ahead > 0; ahead--) if (out.peek(ahead).remarks.length > 0) return false;
  return true;
}

function printValue(out: Printer, spacing: Spacing, value: Value): void {
  switch (value.kind) {
    case "aggregate":
      return printAggregate(out, spacing, value);
    case "list":
      return printList(out, spacing, value);
    case "string": {
      if (value.raw.length === 1) return out.copy(spacing);
      const printParts = (): void => value.raw.forEach(() => out.copy("line"));
      return spacing === "line" ? printParts() : out.indented(printParts);
    }
    case "integer":
    case "float":
      return printJoined(out, spacing, value.raw);
    default:
      return printJoined(out, spacing, (out.at("+") ? "+" : "") + String(value.value));
  }
}

function printAggregate(out: Printer, spacing: Spacing, { entries }: AggregateValue): void {
  const values = entries.map(({ value }) => value);
  const inline = fitsOneLine(out, values);
  const printEntries = (): void => entries.forEach((entry) => printEntry(out, inline ? "tight" : "line", entry));
  out.copy(spacing, "{");
  if (!inline) return out.enclosed(printEntries, "}");
  printEntries();
  out.copy("tight", "}");
}

function printEntry(out: Printer, spacing: Spacing, { name, extension, value }: EntryNode): void {
  printJoined(out, spacing, extension ? `[${name}]` : name);
  out.insert(":");
  if (out.at(":")) out.drop();
  printValue(out, "space", value);
  if (out.at(",") || out.at(";")) out.drop();
}

function printList(out: Printer, spacing: Spacing, { elements }: ListValue): void {
  const inline = fitsOneLine(out, elements);
  out.copy(spacing);
  if (!inline) return printLines(out, elements, (element) => printValue(out, "line", element));
  for (const element of elements) printValue(out, "tight", element);
  out.copy("tight");
}
