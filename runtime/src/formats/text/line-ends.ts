export const CR_LINE_ENDS = "the lines end in CR alone, which ends no comment; save the text with LF or CRLF";

/**
 * Whether the line comment from `start` to `end` would swallow the rest of a text whose lines end in CR alone. In
 * Protobuf's languages only a line feed ends a comment. One at the very end, which many tools add, changes nothing.
 */
export function swallowsLines(text: string, start: number, end: number): boolean {
  return (
    text.lastIndexOf("\n", start) < 0 &&
    text.slice(start, end).trimEnd().includes("\r") &&
    text.slice(end).trim() === ""
  );
}
