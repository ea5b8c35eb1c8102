import type { EnumNode, FileNode, GroupNode, MessageNode, Node, ServiceNode, Statement } from "./tree.js";
import { visit } from "./visit.js";

/** Oneofs, enums and `extend` blocks are no scopes: what they declare belongs to the scope around them. */
function opensScope(node: Node): node is MessageNode | GroupNode | ServiceNode {
  return node.kind === "message" || node.kind === "group" || node.kind === "service";
}

/** Sets full names. It runs after parsing, because the package statement may come last. */
export function qualifyNames(body: readonly Statement[], prefix: string): void {
  for (const node of body) {
    if ("fullName" in node) node.fullName = prefix + node.name;
    if ("body" in node) qualifyNames(node.body, opensScope(node) ? `${node.fullName}.` : prefix);
  }
}

/** A package, a service or a type. */
interface Scope {
  readonly outer: Scope | undefined;
  readonly members: Map<string, Scope>;
  readonly type: MessageNode | GroupNode | EnumNode | undefined;
}

function declare(outer: Scope, name: string, type?: Scope["type"]): Scope {
  const scope: Scope = { outer, members: new Map(), type };
  outer.members.set(name, scope);
  return scope;
}

export function resolveTypes(file: FileNode): void {
  const root: Scope = { outer: undefined, members: new Map(), type: undefined };
  const scopes = new Map<Node, Scope>();
  scopes.set(file, file.package?.split(".").reduce((outer, name) => declare(outer, name), root) ?? root);
  const scopeIn = (ancestors: readonly Node[]): Scope => scopes.get(ancestors.findLast((node) => scopes.has(node))!)!;

  visit(file, {
    enter(node, ancestors) {
      if (!opensScope(node) && node.kind !== "enum") return;
      scopes.set(node, declare(scopeIn(ancestors), node.name, node.kind === "service" ? undefined : node));
    },
  });
  visit(file, {
    type(node, ancestors) {
      if (node.scalar) return;
      const absolute = node.name.startsWith(".");
      const type = absolute ? lookUp(root, node.name.slice(1)) : lookUp(scopeIn(ancestors), node.name);
      if (type) node.resolved = { kind: type.kind === "enum" ? "enum" : "message", fullName: type.fullName };
    },
  });
}

/** Protobuf's rule: the innermost scope that has the first part of the name decides, even if it lacks the rest. */
function lookUp(from: Scope, name: string): Scope["type"] {
  const [first, ...rest] = name.split(".");
  for (let scope: Scope | undefined = from; scope !== undefined; scope = scope.outer) {
    const found = scope.members.get(first!);
    if (found === undefined || (rest.length === 0 && found.type === undefined)) continue;
    return rest.reduce<Scope | undefined>((outer, part) => outer?.members.get(part), found)?.type;
  }
  return undefined;
}
