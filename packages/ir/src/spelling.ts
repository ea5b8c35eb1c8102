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
  return identifier(
    name
      .replace(/[a-z\d](?=[A-Z])|[A-Z](?=[A-Z][a-z])/g, "$&_")
      .replaceAll("-", "_")
      .toLowerCase(),
  );
}

/** What follows the first words of a name, if they spell `prefix`: `GET` in `HTTP_METHOD_GET`, for `HttpMethod`. Else "". */
export function withoutPrefix(name: string, prefix: string): string {
  const letters = (text: string): string => text.replace(/[-_]/g, "").toLowerCase();
  const wanted = letters(prefix);
  let seen = 0;
  for (const { 0: gap, index } of name.matchAll(/[-_]+/g)) {
    if (index - seen === wanted.length)
      return letters(name.slice(0, index)) === wanted ? name.slice(index + gap.length) : "";
    seen += gap.length;
  }
  return "";
}

/** Takes a name, with as many `$` after it as make it new. */
export function claim(name: string, taken: Set<string>): string {
  let free = name;
  while (taken.has(free)) free += "$";
  taken.add(free);
  return free;
}
