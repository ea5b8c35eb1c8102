import { memoize } from "../../core/memoize.js";
import type { EnumValue, Field, PiqiHints, RecordSchema, Schema, Type } from "../../core/model.js";
import { piqiName } from "../../core/names.js";
import { scalarInfo, type ScalarInfo } from "../../core/scalars.js";
import { PIQI_ANY } from "../../modules/piqi-any.js";
import { entrySchemaOf, layoutOf, type Layout, type Slot } from "../../values/layout.js";

export type Kind = ScalarInfo["kind"] | Schema["kind"] | "any";

export type StringFormat = PiqiHints["format"];

/** What reading and writing need to know about a type, in one shape so that the hot paths stay monomorphic. */
export class Plan {
  readonly kind: Kind;
  /** Set for a scalar. */
  readonly info: ScalarInfo;
  /** Set for everything else. */
  readonly schema: Schema;
  #layout: Layout | undefined;
  #members: readonly Member[] | undefined;

  constructor(shape: Schema | ScalarInfo) {
    const scalar = "base" in shape;
    this.info = scalar ? shape : undefined!;
    this.schema = scalar ? undefined! : shape;
    this.kind = shape.kind === "record" && shape.typeName === PIQI_ANY ? "any" : shape.kind;
  }

  get layout(): Layout {
    return (this.#layout ??= layoutOf(this.schema as RecordSchema));
  }

  /** Fields, options, or the one element of a list or an alias. Made on first use, since types refer to each other. */
  get members(): readonly Member[] {
    return (this.#members ??= this.layout.slots.map(memberOf));
  }

  /** The type behind any aliases. */
  get target(): Plan {
    return this.kind === "alias" ? this.members[0]!.plan.target : this;
  }
}

export interface Member {
  readonly field: Field;
  readonly slot: Slot;
  readonly name: string;
  readonly mode: Field["mode"];
  readonly property: string;
  readonly oneof: string | undefined;
  /** For a map, the record that each entry is written as. */
  readonly plan: Plan;
  readonly format: StringFormat;
  /** The value of a field that is named with none after it. In Piqi that is `true` for every boolean field. */
  readonly implied: unknown;
}

const planOfShape = /*@__PURE__*/ memoize((shape: Schema | ScalarInfo) => new Plan(shape));

export function planOf(type: Type): Plan {
  return planOfShape(typeof type === "string" ? scalarInfo(type) : type);
}

function memberOf(slot: Slot): Member {
  const { field, mode, property, oneof } = slot;
  const plan = planOf(mode === "map" ? entrySchemaOf(field) : field.type);
  const implied = field.piqi?.flagDefault ?? (field.type === "bool" && mode !== "map" ? true : undefined);
  return { field, slot, implied, name: piqiName(field), mode, property, oneof, plan, format: field.piqi?.format };
}

/** Finds fields or options by the names that they answer to. */
export class Names<T> {
  readonly #names = new Map<string, T>();
  readonly #letters = new Map<string, T>();

  /** Earlier entries win, and any name wins over an alias. */
  constructor(entries: readonly T[], describe: (entry: T) => Field | EnumValue) {
    const add = (map: Map<string, T>, name: string | undefined, entry: T): void => {
      if (name !== undefined && !map.has(name)) map.set(name, entry);
    };
    for (const entry of entries) add(this.#names, piqiName(describe(entry)), entry);
    for (const entry of entries) {
      add(this.#names, describe(entry).piqi?.alias, entry);
      add(this.#letters, describe(entry).piqi?.getoptLetter, entry);
    }
  }

  find(name: string, withLetters: boolean): T | undefined {
    return this.#names.get(name) ?? (withLetters ? this.#letters.get(name) : undefined);
  }

  all(): Iterable<string> {
    return this.#names.keys();
  }
}
