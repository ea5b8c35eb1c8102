export const CR_LINE_ENDS = "the lines end in CR alone, which ends no comment; save the text with LF or CRLF";

/**
 * Whether the line comment from `start` to `end` swallows the rest of a .proto whose lines end in CR alone. Only a line
 * feed ends a comment. One at the very end, which many tools add, changes nothing, and nor does a header with line
 * feeds. The text format has a narrower rule of its own, since stored data with line feeds must keep opening.
 */
export function swallowsLines(text: string, start: number, end: number): boolean {
  const comment = text.slice(start, end);
  const lineEnd = comment.indexOf("\r");
  return lineEnd >= 0 && /[;}]/.test(comment.slice(lineEnd)) && !/\S/.test(text.slice(end));
}
