// A module as a value of the type `piqi`, and back.
import type { Draft, Type } from "#runtime/core";
import { portableSchema } from "#runtime/known";
import { PIQI_ANY, PiqiAny } from "#runtime/modules";
import type { Case } from "#runtime/values";
import { builtinDefinition } from "./builtins.js";
import { mapMembers, type MemberDecl, type ModuleDecl, type Unread } from "./declarations.js";
import { storeDefault, type Default, type Form } from "./defaults.js";
import { languageSchema } from "./language.js";
import type { Place } from "./source.js";

interface Translation {
  any(value: unknown): unknown;
  /** Added to each record. */
  notes?(): object;
}

/** Copies what `type` has a place for. The two schemas differ in shape only where a function names a type. */
function translate(type: Type, value: unknown, how: Translation): unknown {
  if (typeof type === "string") return typeof value === "object" ? (value as Case).value : value;
  if (type.typeName === PIQI_ANY) return how.any(value);
  if (type.kind === "variant") {
    const chosen = typeof value === "string" ? { case: "name", value } : (value as Case);
    const option = type.fields.find(({ property }) => property === chosen.case)!;
    return option.mode === "flag"
      ? { case: chosen.case }
      : { case: chosen.case, value: translate(option.type, chosen.value, how) };
  }
  if (type.kind !== "record") return value;
  const draft = type.blank() as Draft;
  for (const field of type.fields) {
    const held = (value as Draft)[field.property];
    if (held === undefined) continue;
    const each = (item: unknown): unknown => translate(field.type, item, how);
    draft[field.property] = field.mode === "repeated" ? (held as unknown[]).map(each) : each(held);
  }
  return Object.assign(draft, how.notes?.());
}

export function fromPortable(value: unknown, file: string): ModuleDecl {
  const place: Place = { source: { file }, at: 0 };
  let records = 0;
  const module = translate(languageSchema("piqi"), value, {
    any: (any): Unread => ({ place, any: any as PiqiAny }),
    notes() {
      records++;
      return { $place: place, $places: {}, $custom: [] };
    },
  }) as ModuleDecl;
  return { ...module, $size: records };
}

/** A portable module spells out each field's mode, and what a flag stands for. `values` has the defaults that this adds. */
export function spelledOut(
  module: ModuleDecl,
  defaults: ReadonlyMap<Unread, Default>,
): { module: ModuleDecl; values: ReadonlyMap<Unread, Default> } {
  const bool = builtinDefinition("bool")!;
  const [no, yes]: Unread[] = [{ place: module.$place }, { place: module.$place }];
  const values = new Map([...defaults, [no!, { type: bool, value: false }], [yes!, { type: bool, value: true }]]);

  function explicit(field: MemberDecl): MemberDecl {
    const { type = "bool", mode = "required" } = field;
    const piqFlagDefault = field.piqFlagDefault ?? (type === "bool" ? yes : undefined);
    return { ...field, type, mode, piqFlagDefault, default: field.type === undefined ? no : field.default };
  }

  const typedef = module.typedef.map((type) => (type.case === "record" ? mapMembers(type, explicit) : type));
  return { module: { ...module, typedef }, values };
}

/** `flat` has its includes and extensions applied and its functions' types lifted. */
export function toPortable(flat: ModuleDecl, defaults: ReadonlyMap<Unread, Default>, form: Form): unknown {
  const { module, values } = spelledOut(flat, defaults);
  return translate(portableSchema(), module, {
    any: (unread) => PiqiAny.make(storeDefault(values.get(unread as Unread)!, form)),
  });
}
