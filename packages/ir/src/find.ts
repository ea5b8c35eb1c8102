import { printableLine, suggestion } from "#runtime/core";
import { SourceError } from "./source-error.js";

/** The error for a full name that is none of these. A name without its package is the likeliest slip. */
export function unknownName(what: string, name: string, known: readonly string[]): SourceError {
  const meant = known.find(
    (candidate) => candidate.endsWith(`.${name}`) || candidate.endsWith(`/${name}`) || name === `.${candidate}`,
  );
  const hint = meant === undefined ? suggestion(name, known) : ` (did you mean "${meant}"?)`;
  return new SourceError(`unknown ${what} ${printableLine(JSON.stringify(name.slice(0, 200)))}${hint}`);
}

export function findNamed<T>(what: string, declarations: ReadonlyMap<string, T>, name: string): T {
  const found = declarations.get(name);
  if (found === undefined) throw unknownName(what, String(name), [...declarations.keys()]);
  return found;
}
