/** What a module may not declare: TypeScript's own words, and the names that generated code uses for itself. */
export const RESERVED: readonly string[] = `
  any arguments as asserts await bigint boolean break case catch class const continue debugger default delete do else enum
  eval export exports extends false finally for function globalThis if implements import in infer instanceof interface keyof
  let module never new null number object package private protected public readonly require return static string super
  switch symbol then this throw true try typeof undefined unique unknown var void while with yield __esModule __proto__ $ $file`
  .trim()
  .split(/\s+/);

/** The variables of generated functions, which would hide a type or a user's function of the same name. */
export const LOCALS: readonly string[] =
  "end i init items key keys name part r since start stop tag v value values w x".split(" ");

/** More such variables. A type has always been free to have one of these names, so it keeps it. */
export const READER_LOCALS: readonly string[] = ["buf", "high", "low", "pos"];
