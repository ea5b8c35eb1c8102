import type { Draft, RecordSchema, Schema, Type } from "#runtime/core";
import { getField, setField, type Case } from "#runtime/values";

/** What to do with a record of one type, after its fields: it gives the record itself, or a changed copy. */
export type Rule = (record: Draft) => Draft;

/**
 * Applies rules to every record inside a value, and copies only what changes.
 * Parts whose types lead to no rule are not visited, so most data costs one look-up.
 */
export function rewriter(
  ruleFor: (schema: RecordSchema) => Rule | undefined,
): (schema: Schema, value: unknown) => unknown {
  const rules = new Map<Schema, Rule | undefined>();
  const leadsToRule = new Set<Type>();

  function survey(root: Schema): void {
    const users = new Map<Type, Schema[]>([[root, []]]);
    for (const schema of users.keys()) {
      if (typeof schema === "string" || rules.has(schema)) continue;
      rules.set(schema, schema.kind === "record" ? ruleFor(schema) : undefined);
      if (rules.get(schema) !== undefined) leadsToRule.add(schema);
      if (schema.kind === "enum") continue;
      for (const { type } of schema.fields) if (!users.get(type)?.push(schema)) users.set(type, [schema]);
    }
    for (const type of leadsToRule) for (const user of users.get(type) ?? []) leadsToRule.add(user);
  }

  function visit(type: Type, value: unknown): unknown {
    if (typeof type === "string" || type.kind === "enum" || !leadsToRule.has(type)) return value;
    if (type.kind === "record") return visitRecord(type, value as Draft);
    if (type.kind === "alias") return visit(type.fields[0].type, value);
    if (type.kind === "list") return (value as unknown[]).map((item) => visit(type.fields[0].type, item));
    const chosen = value as Case;
    const option = type.fields.find(({ property }) => property === chosen.case);
    if (option === undefined || option.mode === "flag") return value;
    return { case: chosen.case, value: visit(option.type, chosen.value) };
  }

  function visitRecord(schema: RecordSchema, record: Draft): Draft {
    let result = record;
    for (const field of schema.fields) {
      const { type, mode } = field;
      const old = leadsToRule.has(type) ? getField(record, field) : undefined;
      if (old === undefined) continue;
      let held: unknown;
      if (mode === "repeated") held = (old as unknown[]).map((item) => visit(type, item));
      else if (mode !== "map") held = visit(type, old);
      else held = new Map(Array.from(old as Map<unknown, unknown>, ([key, item]) => [key, visit(type, item)]));
      if (held !== old) setField(result === record ? (result = { ...record }) : result, field, held);
    }
    return rules.get(schema)?.(result) ?? result;
  }

  return (schema, value) => {
    if (!rules.has(schema)) survey(schema);
    return visit(schema, value);
  };
}
