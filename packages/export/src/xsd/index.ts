import { SourceError, reachable, type Module, type Type } from "#ir";
import { UniqueNames } from "../unique-names.js";
import { annotation, print, xs, xsAll } from "./element.js";
import { findRoot, obviousRoot } from "./root.js";
import { OWN_SCALARS, scalarType } from "./scalars.js";
import { defineType } from "./types.js";

export interface XsdOptions {
  /**
   * The target namespace. Default: none, as in the XML that `xml` writes. With one, the schema describes that same XML
   * once its root element has the namespace as its `xmlns`.
   */
  readonly namespace?: string | undefined;
  /** The type of the root element. Default: the only type that no other uses; without one, there is no root element. */
  readonly type?: string | undefined;
}

const XML_SCHEMA = "http://www.w3.org/2001/XMLSchema";
const NO_ROOT =
  "<!-- Only types are declared here. To validate documents, choose their root type with to-xsd's type option. -->\n";

/** An XML Schema for the modules' types, and all that they use, as the `xml` format writes them. */
export function toXsd(modules: readonly Module[], { namespace, type }: XsdOptions = {}): string {
  if (namespace !== undefined) checkNamespace(namespace);
  const declared = modules.flatMap((module) => module.types);
  const root = type === undefined ? obviousRoot(declared) : findRoot(typesInSight(modules), new Set(modules), type);
  const definitions = [...reachable(root === undefined ? declared : [...declared, root])];

  const unique = new UniqueNames(OWN_SCALARS.keys());
  const names = new Map(definitions.map((definition) => [definition, unique.claim(xsdName(definition.typeName))]));
  const scalars = new Set<string>();
  function nameOf(used: Type): string {
    if (typeof used !== "string") return names.get(used)!;
    scalars.add(scalarType(used));
    return scalarType(used);
  }

  const content = [
    ...modules.map(annotation),
    root && xs("element", { name: "value", type: nameOf(root) }),
    ...definitions.map((definition) => defineType(definition, nameOf)),
    ...[...OWN_SCALARS].map(([name, body]) => (scalars.has(name) ? xs("simpleType", { name }, body) : undefined)),
  ].filter((element) => element !== undefined);
  const attributes = {
    "xmlns:xs": XML_SCHEMA,
    xmlns: namespace,
    targetNamespace: namespace,
    elementFormDefault: namespace && "qualified",
  };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root ? "" : NO_ROOT}${print(xsAll("schema", attributes, content))}`;
}

function typesInSight(modules: readonly Module[]): Module["types"] {
  const all = new Set(modules);
  for (const module of all) for (const imported of module.imports) all.add(imported);
  return [...all].flatMap((module) => module.types);
}

function xsdName(typeName: string): string {
  return typeName
    .replaceAll("/", ".")
    .replace(/[^\w.-]/g, "_")
    .replace(/^(?![A-Za-z_])/, "_");
}

function checkNamespace(namespace: string): void {
  if (!/^[\w.~:/?#[\]@!$&'()*+,;=%-]+$/.test(namespace) || /%(?![\da-f]{2})/i.test(namespace)) {
    throw new SourceError(`the namespace ${JSON.stringify(namespace)} is not a URI, such as urn:example:shop`);
  }
  if ([XML_SCHEMA, "http://www.w3.org/XML/1998/namespace", "http://www.w3.org/2000/xmlns/"].includes(namespace)) {
    throw new SourceError(`the namespace ${namespace} belongs to XML itself`);
  }
}
