import { ts } from "ts-morph";
import { fail, positionOf } from "./place.js";

// The checker says what a type is, but forgets how it was written: the order of a union's members, the aliases of a
// `number`, and all comments. So each type travels with its syntax, as far as that can be followed.

/** A type's syntax, with what its type parameters stand for. */
export interface Written {
  readonly node: ts.Node;
  readonly bound: Bindings;
}

export type Bindings = ReadonlyMap<ts.Symbol, Written>;

export type Declaration = ts.TypeAliasDeclaration | ts.InterfaceDeclaration | ts.EnumDeclaration;

export function isDeclaration(node: ts.Node): node is Declaration {
  return ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isEnumDeclaration(node);
}

/** Their first argument says all that matters about the syntax of the result. */
const FILTERS = ["Readonly", "NonNullable", "Required", "Partial", "Pick", "Omit", "Exclude", "Extract"];

export function isLibrary(symbol: ts.Symbol | undefined): boolean {
  const isShipped = (node: ts.Node): boolean =>
    /\/typescript\/lib\/lib\.[\w.]+\.ts$/.test(node.getSourceFile().fileName);
  return symbol?.declarations?.some(isShipped) ?? false;
}

export function behindImports(symbol: ts.Symbol, checker: ts.TypeChecker): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

function isNullish(node: ts.Node): boolean {
  const { kind } = ts.isLiteralTypeNode(node) ? node.literal : node;
  return kind === ts.SyntaxKind.NullKeyword || kind === ts.SyntaxKind.UndefinedKeyword;
}

export function argumentsOf({ node, bound }: Written): Written[] {
  if (ts.isArrayTypeNode(node)) return [{ node: node.elementType, bound }];
  return (node as ts.NodeWithTypeArguments).typeArguments?.map((argument) => ({ node: argument, bound })) ?? [];
}

/** The syntax of a property's or an index signature's type. */
export function annotationOf(member: ts.Node | undefined, bound: Bindings): Written | undefined {
  const node = (member as ts.PropertySignature | undefined)?.type;
  return node && { node, bound };
}

function symbolOf(node: ts.Node, checker: ts.TypeChecker): ts.Symbol | undefined {
  const name = ts.isTypeReferenceNode(node)
    ? node.typeName
    : ts.isImportTypeNode(node)
      ? node.qualifier
      : ts.isExpressionWithTypeArguments(node) && node.expression;
  const symbol = name ? checker.getSymbolAtLocation(name) : undefined;
  return symbol && behindImports(symbol, checker);
}

function next(written: Written, checker: ts.TypeChecker): Written | undefined {
  const { node, bound } = written;
  if (ts.isUnionTypeNode(node)) {
    const present = node.types.filter((member) => !isNullish(member));
    return present.length === 1 ? { node: present[0]!, bound } : undefined;
  }
  const wraps = ts.isParenthesizedTypeNode(node) || ts.isNamedTupleMember(node) || ts.isOptionalTypeNode(node);
  const isReadonly = ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword;
  if (wraps || isReadonly || ts.isTypeAliasDeclaration(node)) return { node: node.type, bound };
  if (ts.isIndexedAccessTypeNode(node)) {
    const index = checker.getTypeFromTypeNode(node.indexType);
    const property = index.isStringLiteral() && checker.getTypeFromTypeNode(node.objectType).getProperty(index.value);
    return property ? annotationOf(property.declarations?.[0], bound) : undefined;
  }

  const symbol = symbolOf(node, checker);
  if (symbol === undefined) return undefined;
  if (symbol.flags & ts.SymbolFlags.TypeParameter) return bound.get(symbol);
  const given = argumentsOf(written);
  if (isLibrary(symbol)) return FILTERS.includes(symbol.name) ? given[0] : undefined;
  const declaration = symbol.declarations?.find(isDeclaration);
  if (declaration === undefined) return undefined;
  const inner = new Map<ts.Symbol, Written>();
  for (const [index, parameter] of ((declaration as ts.TypeAliasDeclaration).typeParameters ?? []).entries()) {
    const argument = given[index] ?? (parameter.default && { node: parameter.default, bound: new Map(inner) });
    // A parameter that is only handed on gives the same bindings again, which lets a recursive type end.
    const handedOn = argument && argument.bound.get(symbolOf(argument.node, checker)!);
    if (argument) inner.set(checker.getSymbolAtLocation(parameter.name)!, handedOn ?? argument);
  }
  return { node: declaration, bound: inner };
}

/** The way from a type's syntax, through aliases, to what spells it out. The last step is that. */
export function follow(start: Written, checker: ts.TypeChecker): Written[] {
  const steps: Written[] = [];
  for (let step: Written | undefined = start; step; step = next(step, checker)) {
    if (steps.push(step) > 500) fail("this type is defined by itself", positionOf(start.node));
  }
  return steps;
}

/** The steps to each type that an interface extends or an intersection joins, and to theirs. */
export function ancestors(end: Written, checker: ts.TypeChecker, seen = new Set<ts.Node>()): Written[] {
  const { node, bound } = end;
  if (seen.has(node)) return [];
  seen.add(node);
  const parts: readonly ts.TypeNode[] = ts.isIntersectionTypeNode(node)
    ? node.types
    : ts.isInterfaceDeclaration(node)
      ? (node.heritageClauses?.flatMap(({ types }) => types) ?? [])
      : [];
  return parts.flatMap((part) => {
    // The checker would go on without the properties of a type that it cannot find.
    if (checker.getTypeAtLocation(part).flags & ts.TypeFlags.Any) {
      fail(`cannot find the type ${part.getText()}`, positionOf(part));
    }
    const steps = follow({ node: part, bound }, checker);
    return [...steps, ...ancestors(steps.at(-1)!, checker, seen)];
  });
}

/** Equal for bindings that are spelled the same. */
export function signatureOf(bound: Bindings): string {
  return Array.from(bound.values(), (to) => `${to.node.getText()}<${signatureOf(to.bound)}>`).join();
}
