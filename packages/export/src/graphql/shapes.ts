import { resolve, type Definition, type Field, type ListType, type Type } from "#ir";
import { MAX_DEPTH } from "#runtime/core";
import { isWellKnown } from "./leaves.js";

/** Whether a list holds lists without end, or nearly so. `[[[…]]]` cannot say that, so it needs a named type. */
export function isEndless(list: ListType): boolean {
  let type: Type = list;
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    if (typeof type === "string" || type.kind !== "list") return false;
    type = resolve(type.fields[0]!.type);
  }
  return true;
}

/** Whether the type has a name of its own in GraphQL. */
export function isDeclared(type: Definition): boolean {
  return type.kind === "list" ? isEndless(type) : type.kind !== "alias" && !isWellKnown(type);
}

/** The given types and all that they use, without looking inside those that become scalars. */
export function typesUsed(roots: Iterable<Definition>): Definition[] {
  const found = new Set(roots);
  for (const definition of found) {
    if (definition.kind === "enum" || isWellKnown(definition)) continue;
    for (const { type } of definition.fields) if (typeof type !== "string") found.add(type);
  }
  return [...found];
}

/**
 * The required fields that lead into a cycle of required fields. Protobuf allows one, but GraphQL refuses it among
 * input types.
 */
export function endlessFields(types: readonly Definition[]): Set<Field> {
  const open = new Map<Type, Set<Field>>();
  const users = new Map<Type, [Definition, Field][]>();
  for (const type of types) {
    if (type.kind === "record") open.set(type, new Set());
    users.set(type, []);
  }
  for (const type of types) {
    for (const field of type.kind === "record" ? type.fields : []) {
      const target = resolve(field.type);
      if (field.mode !== "required" || !open.has(target)) continue;
      open.get(type)!.add(field);
      users.get(target)!.push([type, field]);
    }
  }
  const finite = types.filter((type) => open.get(type)?.size === 0);
  for (const type of finite) {
    for (const [user, field] of users.get(type)!) {
      const fields = open.get(user)!;
      if (fields.delete(field) && fields.size === 0) finite.push(user);
    }
  }
  return new Set([...open.values()].flatMap((fields) => [...fields]));
}
