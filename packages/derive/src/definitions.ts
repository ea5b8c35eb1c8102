import { ts } from "ts-morph";
import type { Definition, Field, Imported, Module, UserType, Position } from "#ir";
import type { Comments } from "./comments.js";
import { enumParts } from "./enum.js";
import { contentOf, presentContent } from "./field.js";
import { Names } from "./names.js";
import { fail } from "./place.js";
import { recordParts, tupleFields } from "./record.js";
import { admits, membersOf } from "./shape.js";
import { standInFor } from "./stand-in.js";
import { Ledger, notesOf, type Note } from "./tags.js";
import { resolve, sameType, tagsAlong, useOf, withoutNull, type Context, type Resolved } from "./use.js";
import { variantParts } from "./variant.js";
import { isDeclaration, signatureOf, type Declaration, type Written } from "./written.js";

/** An exported type that gets a module. */
export interface Root {
  readonly name: string;
  readonly imported: Imported;
}

/** `Nest<T>` that holds a `Nest<T[]>` would go on for ever. */
const MAX_INSTANCES = 20;

/** Fills a module with its marked types and all that they use, from whichever file. */
export class Definitions implements Context {
  readonly ledger = new Ledger();
  /** Every declaration that a type was read from. */
  readonly used = new Set<ts.Node>();
  readonly checker: ts.TypeChecker;
  readonly comments: Comments;
  readonly warn: (reason: string, at: Position) => void;
  readonly #module: Module;
  readonly #roots: ReadonlyMap<Declaration, Root>;
  readonly #marked: readonly (readonly Declaration[])[];
  readonly #names = new Names();
  readonly #rootNames = new Map<ts.Node, string>();
  readonly #made = new Map<string, Definition>();
  readonly #ids = new Map<object | undefined, number>();
  /** By the name of their record. */
  readonly #keysOfConstants = new Map<string, readonly Note[]>();
  /** The declarations whose members are being read, innermost last. */
  readonly #open: (Declaration | undefined)[] = [];

  /** `marked` are the types that may stand in for others, nearest first. */
  constructor(
    module: Module,
    roots: ReadonlyMap<Declaration, Root>,
    marked: readonly (readonly Declaration[])[],
    { checker, comments, warn }: Pick<Context, "checker" | "comments" | "warn">,
  ) {
    this.checker = checker;
    this.comments = comments;
    this.warn = warn;
    this.#module = module;
    this.#roots = roots;
    this.#marked = marked;
    for (const [declaration, { name }] of roots) this.#rootNames.set(declaration, this.#names.claim(name, "Type"));
  }

  addRoots(): void {
    for (const declaration of this.#roots.keys()) this.define(this.#resolve(declaration));
    for (const type of this.#module.types) {
      if (type.kind !== "variant") continue;
      for (const option of type.fields) this.#keysOfConstants.delete((option.type as Definition).typeName);
    }
    for (const { at } of [...this.#keysOfConstants.values()].flat()) {
      this.warn("a property with one possible value is not written, so its @key counts only as a union's tag", at);
    }
  }

  #resolve(declaration: Declaration): Resolved {
    const use = useOf(declaration, this.checker);
    return { ...resolve({ ...use, type: withoutNull(use.type, this.checker) }, this), type: use.type };
  }

  #id(thing: object | undefined): number {
    if (!this.#ids.has(thing)) this.#ids.set(thing, this.#ids.size);
    return this.#ids.get(thing)!;
  }

  /** The step that names a type: the first that is marked or annotates it, and else the last. */
  #nameOf({ steps, type }: Resolved): (Written & { node: Declaration }) | undefined {
    const named = steps.filter((step): step is Written & { node: Declaration } => isDeclaration(step.node));
    const exact = named.filter(({ node, bound }) => bound.size > 0 || sameType(useOf(node, this.checker).type, type));
    return (
      exact.find(({ node }) => this.comments.of(node).mark) ??
      exact.findLast(({ bound }) => bound.size === 0) ??
      exact[0]
    );
  }

  readonly define = (given: Resolved): Definition => {
    const use = { ...given, tags: tagsInside(given) };
    const step = this.#nameOf(use);
    const owner = step?.node;
    const notes = (tags: Resolved["tags"]): string =>
      [...new Set(tags.map(({ note, path }) => `${this.#id(note)}/${path.length}`))].sort().join();
    const isPlain =
      owner !== undefined && step!.bound.size === 0 && notes(use.tags) === notes(tagsInside(this.#resolve(owner)));
    for (const { node } of use.steps) this.used.add(node);

    if (isPlain && !this.comments.of(owner).mark) {
      const open = this.#open.filter((node): node is Declaration =>
        this.#marked.some((group) => group.includes(node!)),
      );
      const standIn = standInFor(use, [open.reverse(), ...this.#marked], this);
      if (standIn !== undefined) return this.define(this.#resolve(standIn));
    }
    const end = use.steps.at(-1);
    const types = membersOf(use.type).map((member) => this.#id(member));
    const key = isPlain
      ? String(this.#id(owner))
      : [types, this.#id(owner), this.#id(end?.node), end && signatureOf(end.bound), notes(use.tags)].join(";");
    return this.#made.get(key) ?? this.#make(key, use, step, isPlain ? this.#roots.get(owner) : undefined);
  };

  #make(key: string, given: Resolved, step: (Written & { node: Declaration }) | undefined, root?: Root): Definition {
    const owner = step?.node;
    const parameters = Array.from(step?.bound.values() ?? [], ({ node }) =>
      /[{\n]/.test(node.getText()) ? "" : node.getText(),
    );
    const wanted = owner ? [owner.name.text, ...parameters].join("_") : given.name;
    const name = root ? this.#rootNames.get(owner!)! : this.#names.claim(wanted, "Type");
    const declared = owner ? this.comments.declared(owner) : { position: given.at };
    const use = { ...given, name, at: declared.position! };
    const origin = (use.type.aliasSymbol ?? use.type.getSymbol())?.declarations?.find(isDeclaration);
    if (owner && this.#open.filter((node) => node === owner).length > MAX_INSTANCES) {
      fail(`cannot encode ${owner.name.text}: it holds ever larger instances of itself`, use.at);
    }

    // Its members may lead back to it, so it exists before they are read.
    const definition = {
      kind: kindOf(use),
      module: this.#module,
      path: [name],
      typeName: name,
      tsName: root?.name ?? name,
      ...declared,
      doc: declared.doc ?? (root && origin && this.comments.of(origin).doc),
    } as Omit<Definition, "fields" | "values"> as Definition;
    this.#made.set(key, definition);
    this.#module.types.push(definition);
    this.#open.push(owner);
    const { userType, ...members } = this.#members(use, definition.kind);
    this.#open.pop();
    return Object.assign(definition, members, { userType: { ...userType, declared: root?.imported } });
  }

  #members(use: Resolved, kind: Definition["kind"]): Partial<Definition> & { userType?: UserType } {
    const { shape, at: position } = use;
    const onlyField = (name: string, content: Omit<Field, "name" | "number">): Field[] => [
      { name, number: 1, position, ...content },
    ];
    if (isNullable(use)) {
      const content = contentOf({ ...use, name: `${use.name}_Value` }, false, this);
      return { fields: onlyField("value", content), userType: { shape: "bare" } };
    }
    switch (shape.kind) {
      case "enum": {
        const { values, opaque } = enumParts(use, this);
        return { values, userType: { opaque } };
      }
      case "variant": {
        const { fields, tag, oneof } = variantParts(use, this);
        return { fields, protoOneof: oneof, userType: { tag } };
      }
      case "record": {
        const alias = use.steps.findIndex(({ node }) => ts.isTypeAliasDeclaration(node));
        const spelled = alias < 0 ? [] : use.steps.slice(alias).filter(({ node }) => !isDeclaration(node));
        const [key] = notesOf(tagsAlong(spelled, this.comments), "key");
        if (key) this.warn("a union of one member is a plain record, so a second will change its binary form", key.at);
        const { fields, constants, keys } = recordParts(use, this);
        this.#keysOfConstants.set(use.name, keys);
        return { fields, userType: { constants } };
      }
      case "tuple":
        return { fields: tupleFields(use, shape.type, this), userType: { shape: "tuple" } };
      case "map":
        return { fields: onlyField("entries", presentContent(use, this)), userType: { shape: "bare" } };
      default:
        return { fields: onlyField(kind === "list" ? "elem" : "value", presentContent(use, this)) };
    }
  }
}

/** `@encoding` and `@packed` reach into tuples and collections, and stop at a type whose members have their own. */
function tagsInside({ shape, tags }: Resolved): Resolved["tags"] {
  return /record|variant|enum/.test(shape.kind) ? tags.filter(({ path }) => path.length > 0) : tags;
}

function isNullable({ type }: Resolved): boolean {
  return admits(type, ts.TypeFlags.Null | ts.TypeFlags.Undefined);
}

function kindOf(use: Resolved): Definition["kind"] {
  const kinds = { scalar: "alias", array: "list", map: "record", tuple: "record" } as const;
  const { kind } = use.shape;
  return isNullable(use) ? "record" : kind in kinds ? kinds[kind as keyof typeof kinds] : (kind as Definition["kind"]);
}
