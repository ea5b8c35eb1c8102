import type { List } from "#runtime/formats/piq";
import type { Source } from "./source.js";

/** A bracket further right than this is not the first thing on its line. It keeps a file of one long line linear. */
const MAX_COLUMN = 200;

/** Comment lines as a doc. Code that is commented out, such as `%.required`, is no part of it. */
function docOf(lines: readonly string[]): string | undefined {
  const prose = lines
    .map((line) => line.replace(/^\s*%+ ?/, "").trimEnd())
    .filter((line) => !/^\s*(\.[a-z]|\]$)/.test(line));
  return prose.join("\n").trim() || undefined;
}

/** The comment lines right above a declaration or, without any, the comment after its closing bracket. */
export function commentOn({ text, locate }: Source, list: List): string | undefined {
  if (text === undefined || locate === undefined) return undefined;
  const { column } = locate(list.at);
  let start = list.at - column + 1;
  if (column > MAX_COLUMN || !/^\s*\.[\w.-]+\s*$/.test(text.slice(start, list.at))) return undefined;
  const above: string[] = [];
  while (start > 1) {
    const end = start - 1;
    start = text.lastIndexOf("\n", end - 1) + 1;
    const line = text.slice(start, end);
    if (!line.trimStart().startsWith("%")) break;
    above.push(line);
  }
  const after = /[ \t]*%.*/y;
  after.lastIndex = (list.end ?? text.length) + 1;
  return docOf(above.length > 0 ? above.reverse() : (after.exec(text) ?? []));
}

/** The comment at the top of a file, unless it stands right above a type or a function. */
export function moduleComment(text: string): string | undefined {
  const lines = text.trimStart().split("\n");
  const count = lines.findIndex((line) => !line.trimStart().startsWith("%"));
  if (/^\s*\.(record|variant|enum|alias|list|function)\b/.test(lines[count] ?? "")) return undefined;
  return docOf(count < 0 ? lines : lines.slice(0, count));
}
