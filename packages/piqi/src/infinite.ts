import { SourceError, type Definition, type Field } from "#ir";
import { MAX_DEPTH } from "#runtime/core";

/** The fields of which a value needs all or, in a variant, one. A list counts as needing an element, as in Piqi. */
function needs(type: Definition): readonly Field[] {
  if (type.kind === "enum") return [];
  return type.kind === "record" ? type.fields.filter((field) => field.mode === "required") : type.fields;
}

/** The types that have no value of finite size. It works up from the finite ones, in linear time and with no recursion. */
function infiniteAmong(types: readonly Definition[]): Set<Definition> {
  const infinite = new Set(types);
  const users = new Map(types.map((type) => [type as unknown, [] as Definition[]]));
  const waiting = new Map<Definition, number>();
  for (const type of types) {
    const local = needs(type).filter((field) => users.get(field.type)?.push(type));
    waiting.set(type, type.kind === "variant" ? Number(local.length === type.fields.length) : local.length);
  }
  const finite = types.filter((type) => waiting.get(type) === 0);
  for (const type of finite) {
    infinite.delete(type);
    for (const user of users.get(type)!) {
      waiting.set(user, waiting.get(user)! - 1);
      if (waiting.get(user) === 0) finite.push(user);
    }
  }
  return infinite;
}

/** Throws if one of a module's types can only contain itself, or if aliases are stacked without reason. */
export function checkFinite(types: readonly Definition[]): void {
  const infinite = infiniteAmong(types);
  const way = (type: Definition): Field => needs(type).find((field) => infinite.has(field.type as Definition))!;
  // A variant is blamed last: one of its options may hold a tighter loop.
  let type = [...infinite].find(({ kind }) => kind !== "variant") ?? [...infinite][0];
  if (type === undefined) return types.forEach(checkAliasDepth);

  const walked = new Set<Definition>();
  for (; !walked.has(type); type = way(type).type as Definition) walked.add(type);
  const loop = [...walked].slice([...walked].indexOf(type));
  const culprit = loop.find(({ kind }) => kind !== "alias") ?? type;
  const reasons: Partial<Record<Definition["kind"], string>> = {
    record: `its required field "${way(culprit).name}" leads back to it (make it .optional)`,
    variant: "each of its options leads into a loop",
  };
  const reason = reasons[culprit.kind] ?? "it is defined by itself";
  throw new SourceError(`${culprit.kind} "${culprit.path[0]}" is an infinite type: ${reason}`, culprit.position);
}

function checkAliasDepth(alias: Definition): void {
  let depth = 0;
  for (
    let type: Field["type"] = alias;
    typeof type !== "string" && type.kind === "alias";
    type = type.fields[0]!.type
  ) {
    if (++depth <= MAX_DEPTH) continue;
    throw new SourceError(`"${alias.path[0]}" stands behind more than ${MAX_DEPTH} aliases`, alias.position);
  }
}
