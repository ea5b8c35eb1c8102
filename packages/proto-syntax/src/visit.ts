import type { Node } from "./tree.js";

/** Returning `false` skips the node's children. `ancestors` runs from the root to the parent, and is reused. */
export type Visit<T extends Node = Node> = (node: T, ancestors: readonly Node[]) => unknown;

/** Callbacks by the kind of node. `enter` and `leave` see every node, before and after its children. */
export type Visitor = { readonly [Kind in Node["kind"]]?: Visit<Node & { kind: Kind }> } & {
  readonly enter?: Visit;
  readonly leave?: Visit;
};

/** Walks a node and all below it, in the order of the source. */
export function visit(root: Node, visitor: Visitor): void {
  const ancestors: Node[] = [];
  function walk(node: Node): void {
    const entered = visitor.enter?.(node, ancestors);
    const visited = (visitor[node.kind] as Visit | undefined)?.call(visitor, node, ancestors);
    if (entered !== false && visited !== false) {
      ancestors.push(node);
      for (const child of childrenOf(node)) walk(child);
      ancestors.pop();
    }
    visitor.leave?.(node, ancestors);
  }
  walk(root);
}

function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "file":
    case "message":
    case "oneof":
    case "enum":
    case "service":
      return node.body;
    case "field":
      return [node.type, ...node.options];
    case "mapField":
      return [node.keyType, node.valueType, ...node.options];
    case "group":
      return [...node.options, ...node.body];
    case "enumValue":
      return node.options;
    case "reserved":
      return node.ranges;
    case "extensions":
      return [...node.ranges, ...node.options];
    case "extend":
      return [node.extendee, ...node.body];
    case "rpc":
      return [node.input, node.output, ...(node.body ?? [])];
    case "option":
    case "entry":
      return [node.value];
    case "aggregate":
      return node.entries;
    case "list":
      return node.elements;
    default:
      return [];
  }
}
