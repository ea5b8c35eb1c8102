import type { Codec } from "../core/codec.js";
import { GenError, show, type DataErrorCode } from "../core/errors.js";
import { MAX_DEPTH, tooDeep } from "../core/limits.js";
import type { Draft, Field, RecordSchema, Type } from "../core/model.js";
import { lowerCamel } from "../core/names.js";
import { suggestion } from "../core/suggest.js";
import { absentValue } from "../values/default.js";
import { merge } from "../values/merge.js";
import { finishRecord, getField, propertyOf, setField } from "../values/record.js";
import type { FieldMask } from "./google/protobuf/field_mask_piqi.js";

/** The fields that a mask selects, each whole or with a selection of its own. */
type Selection = Map<Field, Selection | "whole">;

/**
 * A mask of these paths, which may use the schema's names or the properties' (`home.zip_code`, `home.zipCode`).
 * Throws `GenError` for a path that the type lacks, so it also checks the paths of a mask that was received.
 */
export function fieldMask(codec: Pick<Codec<unknown>, "schema">, paths: readonly string[]): FieldMask {
  const spell = (path: string): string[] => follow(codec.schema, path).map(({ name }) => name);
  return { paths: paths.map((path) => spell(path).join(".")) };
}

/** The value with only the fields of the mask, and its required ones. Without a mask, the value itself. */
export function applyFieldMask<T>(codec: Codec<T>, value: NoInfer<T>, mask: FieldMask | undefined): T {
  return mask === undefined ? value : (project(rootOf(codec.schema), value as Draft, select(codec.schema, mask)) as T);
}

export interface UpdateOptions {
  /** Replace a list, a map or a record that the mask names. Default: `false`, which merges it, as Protobuf specifies. */
  readonly replace?: boolean | undefined;
}

/** `target` with the mask's fields taken from `source`; a scalar that is unset there is cleared. No mask means all fields. */
export function updateByFieldMask<T>(
  codec: Codec<T>,
  target: NoInfer<T>,
  source: NoInfer<T>,
  mask: FieldMask | undefined,
  options?: UpdateOptions,
): T {
  const schema = rootOf(codec.schema);
  const selection = select(schema, mask ?? { paths: schema.fields.map(({ name }) => name) });
  return update(schema, target as Draft, source as Draft, selection, options?.replace ?? false) as T;
}

function recordOf(type: Type): RecordSchema | undefined {
  if (typeof type === "string") return undefined;
  if (type.kind === "alias") return type.conversion ? undefined : recordOf(type.fields[0].type);
  return type.kind === "record" ? type : undefined;
}

function rootOf(type: Exclude<Type, string>): RecordSchema {
  const schema = recordOf(type);
  if (schema === undefined) throw new GenError(`a field mask needs a record, and ${type.typeName} is none`);
  return schema;
}

/** The fields along a path. */
function follow(root: Exclude<Type, string>, path: string): Field[] {
  const refuse = (reason: string, code?: DataErrorCode): never => {
    throw new GenError(`the field mask's path ${show(path)}: ${reason}`, { code });
  };
  const names = path.split(".", MAX_DEPTH + 1);
  if (names.length > MAX_DEPTH) refuse(tooDeep(MAX_DEPTH), "too_deep");
  let schema: RecordSchema | undefined = rootOf(root);
  return names.map((name, i) => {
    const { fields, typeName } =
      schema ?? refuse(`${show(names[i - 1])} is not a single record, so the path must end there`);
    const field =
      fields.find((candidate) => candidate.name === name) ??
      fields.find((candidate) => candidate.property === name) ??
      // ProtoJSON gives every path in snake_case, however the schema spells it.
      fields.find((candidate) => lowerCamel(candidate.name) === lowerCamel(name)) ??
      refuse(
        `${typeName} has no field ${show(name)}${suggestion(
          name,
          fields.map((candidate) => candidate.name),
        )}`,
      );
    schema = isMany(field) ? undefined : recordOf(field.type);
    return field;
  });
}

function isNative({ type }: Field): boolean {
  return typeof type !== "string" && type.kind === "alias" && type.standsFor !== undefined;
}

function isMany({ mode }: Field): boolean {
  return mode === "repeated" || mode === "map";
}

function select(root: Exclude<Type, string>, mask: FieldMask): Selection {
  const top: Selection = new Map();
  for (const path of mask.paths) {
    const fields = follow(root, path);
    let level: Selection | "whole" = top;
    for (const [i, field] of fields.entries()) {
      if (level === "whole") break;
      const next: Selection | "whole" = i === fields.length - 1 ? "whole" : (level.get(field) ?? new Map());
      level.set(field, next);
      level = next;
    }
  }
  return top;
}

function project(schema: RecordSchema, value: Draft, selection: Selection): object {
  const draft = schema.blank() as Draft;
  for (const field of schema.fields) {
    const inner = recordOf(field.type);
    // A value without its required fields could not be written.
    const part = selection.get(field) ?? (field.mode !== "required" ? undefined : inner ? new Map() : "whole");
    const held = getField(value, field);
    if (part === undefined || held === undefined) continue;
    setField(draft, field, part === "whole" ? held : project(inner!, held as Draft, part));
  }
  return finishRecord(schema, draft);
}

function update(schema: RecordSchema, target: Draft, source: Draft, selection: Selection, replace: boolean): object {
  const draft = { ...target };
  for (const [field, part] of selection) {
    const [old, given] = [getField(target, field), getField(source, field)];
    const inner = recordOf(field.type);
    let value = given;
    if (part !== "whole") {
      if (old !== undefined) value = update(inner!, old as Draft, (given ?? inner!.blank()) as Draft, part, replace);
      else if (given !== undefined) value = project(inner!, given as Draft, part);
    } else if (!replace && (inner !== undefined || isNative(field) || isMany(field)))
      value = mergedField(schema, field, old, given);

    if (value !== undefined) setField(draft, field, value);
    else if (field.mode !== "required" && getField(draft, field) !== undefined) {
      draft[propertyOf(field)] = absentValue(field);
    }
  }
  return finishRecord(schema, draft);
}

function mergedField(schema: RecordSchema, field: Field, old: unknown, given: unknown): unknown {
  if (old === undefined || given === undefined) return given === undefined ? old : given;
  const [a, b] = [schema.blank() as Draft, schema.blank() as Draft];
  setField(a, field, old);
  setField(b, field, given);
  return getField(merge({ schema }, a, b) as Draft, field);
}
