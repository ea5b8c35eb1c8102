import { SourceError } from "#ir";
import { printableLine } from "#runtime/core";

const MAX_SHOWN = 300;

/** A name from a descriptor, which may be any text of any length. */
export function shown(name: string): string {
  return printableLine(name.length > MAX_SHOWN ? `${name.slice(0, MAX_SHOWN)}…` : name);
}

/** Refuses a declaration. */
export type Refuse = (reason: string) => never;

export function refuser(file: string, declaration = ""): Refuse {
  return (reason) => {
    throw new SourceError(declaration ? `${shown(declaration)}: ${reason}` : reason, { file: shown(file) });
  };
}

const IDENTIFIER = /^[A-Za-z_]\w*$/;

/** Names reach XML, the text format and URLs, so they must be what a .proto could have held. */
export function checkName(name: string | undefined, refuse: Refuse): string {
  return IDENTIFIER.test(name ?? "") ? name! : refuse(`"${shown(name ?? "")}" is not a name that a .proto can have`);
}

/** Adds a name or a number to those that are taken. */
export function checkNew<T>(taken: Set<T>, key: T, what: string, refuse: Refuse): void {
  if (taken.size === taken.add(key).size) refuse(`the ${what} ${shown(String(key))} is used twice`);
}

/** Names that differ only in case and underscores get one `$` more each in TypeScript, which soon takes long. */
export function checkAlike(names: ReadonlySet<string>, most: number, refuse: Refuse): void {
  if (names.size <= most) return;
  const counts = new Map<string, number>();
  for (const name of names) {
    const plain = name.replaceAll("_", "").toLowerCase();
    const count = (counts.get(plain) ?? 0) + 1;
    if (count > most) refuse(`more than ${most} of its names differ only in case and underscores`);
    counts.set(plain, count);
  }
}
