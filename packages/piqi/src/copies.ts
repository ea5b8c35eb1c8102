// Some declarations stand for copies of others, so a short text could ask for billions. They are counted as they come.
import { resolve, type Definition, type Type } from "#ir";
import type { Node } from "#runtime/formats/piq";
import type { ExtendDecl, ModuleDecl } from "./declarations.js";
import { errorAt, type Place } from "./source.js";

const MAX_COPIES = 250_000;
/** A copy of this kind costs much less than that of a declaration. */
const MAX_MEMBERS = 1_000_000;

export class Copies {
  #declared = 0;
  #members = 0;

  addInclude({ $size }: ModuleDecl, place: Place): void {
    this.#addDeclared($size, place, "includes");
  }

  /** The first target uses the entries themselves. */
  addExtension({ what, with: entries, piqiAny, $place }: ExtendDecl): void {
    if (what.length < 2) return;
    const size = [...entries, ...piqiAny].reduce((sum, { node }) => sum + sizeOf(node!), 0);
    this.#addDeclared(size * (what.length - 1), $place, "extensions");
  }

  /** Piq reads a variant from one table of all that its nameless options offer. */
  addNestedOptions(variant: Definition, place: Place): void {
    const reached = new Set<Type>([variant]);
    for (const type of reached) {
      if (typeof type === "string" || (type.kind !== "variant" && type.kind !== "enum")) continue;
      const { length } = type.kind === "enum" ? type.values : type.fields;
      if (type !== variant) this.addMembers(length, place, "nameless options");
      if (type.kind === "variant")
        for (const field of type.fields) if (field.piqi?.unnamed) reached.add(resolve(field.type));
    }
  }

  addMembers(count: number, place: Place, by: string): void {
    this.#members += count;
    if (this.#members > MAX_MEMBERS)
      throw errorAt(place, `${by} stand for more than ${MAX_MEMBERS} fields and options`);
  }

  #addDeclared(count: number, place: Place, by: string): void {
    this.#declared += count;
    if (this.#declared > MAX_COPIES) throw errorAt(place, `${by} would copy more than ${MAX_COPIES} names and values`);
  }
}

export function sizeOf(node: Node): number {
  if (node.kind === "named" || node.kind === "typed") return 1 + sizeOf(node.value);
  return node.kind === "list" || node.kind === "form" ? node.items.reduce((sum, item) => sum + sizeOf(item), 1) : 1;
}
