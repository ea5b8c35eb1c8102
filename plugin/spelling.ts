import { lowerCamel } from "#runtime/core";

/** Keeps a name that would lose all its letters, or start with a digit, an identifier. */
function identifier(name: string): string {
  const word = name.replace(/[^\p{ID_Continue}$]/gu, "_");
  return /^[\p{ID_Start}_$]/u.test(word) ? word : `_${word}`;
}

export function pascalCase(name: string): string {
  return identifier(lowerCamel(`_${name}`));
}

/** `phone_number`, `PhoneNumber` and `PHONE_NUMBER` give `phoneNumber`; `HTTPServer` gives `httpServer`. */
export function camelCase(name: string): string {
  const joined = lowerCamel(/[a-z]/.test(name) ? name : name.toLowerCase());
  return identifier(joined.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (capitals) => capitals.toLowerCase()));
}

export function snakeCase(name: string): string {
  return identifier(name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|-/g, "_").toLowerCase());
}

/** What follows the first words of a name, if they spell `prefix`: `GET` in `HTTP_METHOD_GET`, for `HttpMethod`. Else "". */
export function withoutPrefix(name: string, prefix: string): string {
  const letters = (text: string): string => text.replace(/[-_]/g, "").toLowerCase();
  const gap = [...name.matchAll(/[-_]+/g)].find(({ index }) => letters(name.slice(0, index)) === letters(prefix));
  return gap ? name.slice(gap.index + gap[0].length) : "";
}

/** Takes a name, with as many `$` after it as make it new. */
export function claim(name: string, taken: Set<string>): string {
  let free = name;
  while (taken.has(free)) free += "$";
  taken.add(free);
  return free;
}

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
