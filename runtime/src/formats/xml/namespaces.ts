import { show } from "../../core/errors.js";
import { Fault, invalid } from "../../values/fault.js";
import { isName } from "./chars.js";

const XSI = "http://www.w3.org/2001/XMLSchema-instance";

export interface Attribute {
  readonly name: string;
  readonly value: string;
  readonly at: number;
}

interface OpenElement {
  /** As it is spelled, with its prefix. */
  readonly tag: string;
  /** The prefixes that it declares, each with the URI that it had before. */
  readonly shadowed: readonly (readonly [prefix: string, uri: string | undefined])[];
}

/** The prefix, which is empty if there is none, and the local name. */
function split(name: string, at: number): [string, string] {
  const parts = name.split(":", 3);
  if (parts.length > 2 || !parts.every(isName)) throw new Fault(`${show(name)} is not an XML name`, at);
  return parts.length === 1 ? ["", name] : [parts[0]!, parts[1]!];
}

/**
 * What XML Schema adds to a document: one namespace, which is whichever the root is in, and the `xsi` attributes that
 * hold no data. It keeps the elements from the first one with a prefix or an attribute inwards, so plain XML pays nothing.
 */
export class Namespaces {
  readonly open: OpenElement[] = [];
  /** The element that was entered last has `xsi:nil="true"`. */
  nil = false;
  readonly #uris = new Map<string, string | undefined>();
  #rootUri = "";

  /** Takes a start tag, and gives the element's local name. */
  enter(tag: string, attributes: readonly Attribute[], at: number, isRoot: boolean): string {
    if (this.open.length === 0) this.#rootUri = "";
    this.nil = false;
    const shadowed: [string, string | undefined][] = [];
    const seen = new Set<string>();
    const others: Attribute[] = [];
    for (const attribute of attributes) {
      const { name, value } = attribute;
      if (seen.size === seen.add(name).size) throw new Fault(`the attribute ${show(name)} occurs twice`, attribute.at);
      const [prefix, local] = split(name, attribute.at);
      const declared = prefix === "xmlns" ? local : name === "xmlns" ? "" : undefined;
      if (declared === undefined) others.push(attribute);
      else {
        shadowed.push([declared, this.#uris.get(declared)]);
        this.#uris.set(declared, value);
      }
    }
    this.open.push({ tag, shadowed });
    for (const attribute of others) this.#apply(attribute);

    const [prefix, local] = split(tag, at);
    const uri = this.#uriOf(prefix, at);
    if (isRoot) this.#rootUri = uri;
    else if (uri !== "" && uri !== this.#rootUri) {
      throw new Fault(`the element ${show(tag)} is in the namespace ${show(uri)}, and the root is not`, at);
    }
    return local;
  }

  /** Ends the innermost element. */
  leave(): void {
    for (const [prefix, uri] of this.open.pop()!.shadowed) this.#uris.set(prefix, uri);
  }

  #uriOf(prefix: string, at: number): string {
    const uri = this.#uris.get(prefix) ?? "";
    if (uri === "" && prefix !== "") throw new Fault(`no xmlns declares the prefix ${show(prefix)}`, at);
    return uri;
  }

  #apply({ name, value, at }: Attribute): void {
    const [prefix, local] = split(name, at);
    const isXsi = prefix !== "" && prefix !== "xml" && this.#uriOf(prefix, at) === XSI;
    if (isXsi && local === "nil") {
      if (!/^ *(?:true|false|1|0) *$/.test(value)) throw invalid(`expected true or false, found ${show(value)}`, at);
      this.nil = /true|1/.test(value);
    } else if (!isXsi || (local !== "schemaLocation" && local !== "noNamespaceSchemaLocation")) {
      throw new Fault(`the attribute ${show(name)} is not allowed; a field is an element`, at);
    }
  }
}
