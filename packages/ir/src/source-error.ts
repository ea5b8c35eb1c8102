/** A fault in a user's file. Its message reads `file:line:column: cause`, with as much of the place as is known. */
export class SourceError extends Error {
  override readonly name = "SourceError";
  readonly reason: string;
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(
    reason: string,
    at: {
      readonly file?: string | undefined;
      readonly line?: number | undefined;
      readonly column?: number | undefined;
    } = {},
  ) {
    const place = [at.file, at.line, at.column].filter((part) => part !== undefined).join(":");
    super(place ? `${place}: ${reason}` : reason);
    this.reason = reason;
    this.file = at.file;
    this.line = at.line;
    this.column = at.column;
  }
}
