// A second opinion on what a .proto file holds. It shares no code with the parser that it checks.
const PIECE = /\/\/[^\n]*|\/\*[^]*?\*\/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\w+|\S/g;

/** The comments in order, without the spaces at either end of their lines, and the tokens that carry meaning. */
export function scan(source) {
  const comments = [];
  const tokens = [];
  for (const [piece] of source.matchAll(PIECE)) {
    if (piece.startsWith("//") || piece.startsWith("/*")) {
      comments.push(piece.replace(/\s*\n\s*/g, "\n").trim());
    } else if (!";,:".includes(piece)) {
      // The text format has optional separators, and two kinds of brackets that mean the same.
      tokens.push(piece === "<" ? "{" : piece === ">" ? "}" : piece);
    }
  }
  return { comments, tokens };
}
