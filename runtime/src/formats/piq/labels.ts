import { show } from "../../core/errors.js";
import { Fault } from "../../values/fault.js";
import { named, typed, type Labelled, type Name, type Node } from "./tree.js";

/** One name of a label such as `:shop/order.item.sku`. */
export interface Link {
  readonly isType: boolean;
  readonly text: string;
  /** From the start of the label. */
  readonly offset: number;
}

/** A Protobuf name may start with `_`, which Piq spells `-`. */
const NAME = /^[a-zA-Z-][a-zA-Z\d-]*$/;
/** A dot before the last slash belongs to the module's name, as in `example.com/shop/order`. */
const LINK = /:(?:[^:]*\/)?[^.:]*|\.[^.:]*/g;

/** No part of the path may be empty, `.` or `..`: a type name must not lead out of the search path. */
export function isTypeName(text: string): boolean {
  const local = text.slice(text.lastIndexOf("/") + 1);
  return /^[\w./-]+$/.test(text) && !/(?:^|\/)[./]/.test(text) && /^[\w-]+$/.test(local);
}

/** Takes a label apart, with its leading `.` or `:`, and checks each name. It stops one link past `limit`. */
export function linksOf(label: string, at: number, limit: number): Link[] {
  const links: Link[] = [];
  // Protobuf's own type names, such as `:my_shop.Order_Item`, read as chains too.
  const bare = label.startsWith(":") && !label.includes("/");
  for (const { 0: link, index } of label.matchAll(LINK)) {
    const isType = link.startsWith(":");
    const text = link.slice(1);
    if (isType ? !isTypeName(text) : !NAME.test(bare ? text.replaceAll("_", "-") : text)) {
      const hint = text.includes("_") && !isType ? ' (write "-" for "_")' : "";
      throw new Fault(`invalid ${isType ? "type name" : "name"} ${show(text || label)}${hint}`, at + index);
    }
    if (links.push({ isType, text, offset: index }) > limit) break;
  }
  return links;
}

/** The nested nodes that a chain of names abbreviates. With `spread`, each name lies at its own offset from `at`. */
export function chain(links: readonly Link[], value: Node | undefined, at: number, spread: boolean): Name | Labelled {
  let node = value;
  for (let i = links.length - 1; i >= 0; i--) {
    const { isType, text, offset } = links[i]!;
    node = (isType ? typed : named)(text, node, spread ? at + offset : at);
  }
  return node as Name | Labelled;
}
