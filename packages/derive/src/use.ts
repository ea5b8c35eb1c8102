import { ts } from "ts-morph";
import type { Definition, Position } from "#ir";
import type { Comments } from "./comments.js";
import { fail, positionOf } from "./place.js";
import { membersOf, shapeOf, type Shape } from "./shape.js";
import { passedOn, type Ledger, type Tag } from "./tags.js";
import { follow, isDeclaration, isLibrary, type Declaration, type Written } from "./written.js";

/** What every step of deriving one module needs. */
export interface Context {
  readonly checker: ts.TypeChecker;
  readonly comments: Comments;
  readonly ledger: Ledger;
  readonly warn: (reason: string, at: Position) => void;
  /** The message or the enum for a type, made on its first use. */
  readonly define: (use: Resolved) => Definition;
}

/** A type in one place. */
export interface Use {
  readonly type: ts.Type;
  readonly written: Written | undefined;
  /** The annotations that reach it from outside, strongest first. */
  readonly tags: readonly Tag[];
  /** What to call it if it has no name of its own. */
  readonly name: string;
  readonly at: Position;
}

/** The same with its syntax followed, and the annotations on the way added. */
export interface Resolved extends Use {
  readonly shape: Exclude<Shape, { kind: "impossible" }>;
  readonly steps: readonly Written[];
}

export function useOf(declaration: Declaration, checker: ts.TypeChecker): Use {
  return {
    type: checker.getTypeAtLocation(declaration.name),
    written: { node: declaration, bound: new Map() },
    tags: [],
    name: declaration.name.text,
    at: positionOf(declaration.name),
  };
}

export function withoutNull(type: ts.Type, checker: ts.TypeChecker): ts.Type {
  return type.isUnion() ? checker.getNonNullableType(type) : type;
}

/** The checker may hold one union as several objects. */
export function sameType(a: ts.Type, b: ts.Type): boolean {
  const [ours, theirs] = [membersOf(a), membersOf(b)];
  return ours.length === theirs.length && ours.every((member) => theirs.includes(member));
}

/** The annotations that stand along a type's syntax. A comment at the start of a union is its first member's. */
export function tagsAlong(steps: readonly Written[], comments: Comments): Tag[] {
  return steps.flatMap(({ node }) => (ts.isUnionTypeNode(node) ? [] : comments.of(node).tags));
}

export function stepsOf({ type, written }: Pick<Use, "type" | "written">, checker: ts.TypeChecker): Written[] {
  const steps = written ? follow(written, checker) : [];
  // Where the syntax only computes the type, the checker may still know its name.
  const symbol = [type.aliasSymbol, type.getSymbol()].find((candidate) => candidate && !isLibrary(candidate));
  const node = symbol?.declarations?.find(isDeclaration);
  if (node === undefined || steps.some((step) => step.node === node)) return steps;
  return [...steps, ...follow({ node, bound: new Map() }, checker)];
}

/** Refuses a type that is not data. */
export function resolve(use: Use, { checker, comments, ledger }: Context): Resolved {
  const steps = stepsOf(use, checker);
  const shape = shapeOf(use.type, checker);
  if (shape.kind === "impossible") refuse(use, steps.at(-1)?.node, shape.why, checker);
  const tags = passedOn([...use.tags, ...tagsAlong(steps, comments)]);
  ledger.expect(tags);
  return { ...use, shape, steps, tags };
}

function refuse({ type, at }: Use, end: ts.Node | undefined, why: string | undefined, checker: ts.TypeChecker): never {
  if (type.flags & ts.TypeFlags.Any && end !== undefined && end.kind !== ts.SyntaxKind.AnyKeyword) {
    const hint = end.getText() === "Buffer" ? " (use a Uint8Array)" : "";
    fail(`cannot encode ${end.getText().split("\n")[0]}: the type, or a part of it, is not found${hint}`, at);
  }
  fail(`cannot encode ${checker.typeToString(type)}${why ? `: ${why}` : ""}`, at);
}
