import type { Lexer } from "./lexer.js";
import type { Comment } from "./tree.js";

/** The comments between two statements, shared out between them. */
export interface Gap {
  readonly trailing?: string | undefined;
  readonly detached?: string[] | undefined;
  readonly leading?: string | undefined;
}

/** A block comment, or line comments with no blank line between them. */
interface Paragraph {
  readonly kind: Comment["kind"];
  readonly firstLine: number;
  lastLine: number;
  text: string;
}

const EMPTY: Gap = {};

/** Shares out the comments before the lexer's current token, by protoc's rules. */
export function readGap(lexer: Lexer): Gap {
  if (lexer.gap === lexer.comments.length) return EMPTY;
  const { previousLine, line } = lexer;
  const paragraphs = paragraphsOf(lexer);
  const first = paragraphs[0]!;
  const onSameLine = first.firstLine === previousLine;
  const endsScope = lexer.is("end") || lexer.at("}");

  // With a token on either side, nothing tells which one it is about.
  if (onSameLine && first.lastLine === line && paragraphs.length === 1 && !lexer.is("end")) {
    return { detached: [first.text] };
  }
  const last = paragraphs.at(-1)!;
  const leads = !endsScope && last.lastLine >= line - 1 && !(onSameLine && last === first);
  const leading = leads ? paragraphs.pop()!.text : undefined;
  const trails = previousLine > 0 && first.firstLine <= previousLine + 1;
  const trailing = trails ? paragraphs.shift()?.text : undefined;
  const detached = paragraphs.length > 0 ? paragraphs.map(({ text }) => text) : undefined;
  return { trailing, detached, leading };
}

function paragraphsOf({ comments, gap, previousLine }: Lexer): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  let open: Paragraph | undefined;
  for (let index = gap; index < comments.length; index++) {
    const { kind, text, span } = comments[index]!;
    const content = kind === "line" ? `${text}\n` : text.replace(/\n[ \t\r\v\f]*\*?/g, "\n");
    if (kind === "line" && open?.kind === "line" && open.lastLine + 1 === span.start.line) {
      open.text += content;
      open.lastLine++;
    } else {
      open = { kind, firstLine: span.start.line, lastLine: span.end.line, text: content };
      paragraphs.push(open);
      // A comment on the line of the previous statement does not go on in the lines below.
      if (index === gap && open.firstLine === previousLine) open = undefined;
    }
  }
  return paragraphs;
}
