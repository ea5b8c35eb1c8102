import type { Definition, Field, Type } from "#ir";
import { fail } from "./place.js";

/** Refuses a type whose every value would have to contain another. */
export function checkFinite(types: readonly Definition[]): void {
  const endless = new Set<Type>(types);
  const leadsOn = ({ type }: Field): boolean => endless.has(type);
  function isEndless(type: Definition): boolean {
    if (type.kind === "variant") return type.fields.every(leadsOn);
    const isNeeded = ({ mode, userType }: Field): boolean =>
      mode === "required" || (userType?.total === true && !userType.unset);
    return type.kind === "record" && type.fields.filter(isNeeded).some(leadsOn);
  }
  for (let before = Infinity; endless.size < before;) {
    before = endless.size;
    for (const type of types.toReversed()) if (!isEndless(type)) endless.delete(type);
  }
  const first = types.find((type) => endless.has(type));
  if (first)
    fail(`cannot encode ${first.typeName}: it has no finite value (make a property optional)`, first.position!);
}
