/** A place in text. Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export const START: Position = { line: 1, column: 1 };

/** The position of `text[offset]`, where `text` itself begins at `origin`. It takes time in proportion to `offset`. */
export function positionAt(text: string, offset: number, origin: Position = START): Position {
  let { line } = origin;
  let lineStart = 1 - origin.column;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) {
    line++;
    lineStart = at + 1;
  }
  return { line, column: offset - lineStart + 1 };
}

/** For many look-ups in one text, as warnings need: indexes the lines once, on the first call. */
export function locator(text: string, origin: Position = START): (offset: number) => Position {
  let starts: number[] | undefined;
  return (offset) => {
    if (starts === undefined) {
      starts = [1 - origin.column];
      for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
    }
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: origin.line + low, column: offset - starts[low]! + 1 };
  };
}
