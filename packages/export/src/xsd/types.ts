import {
  piqiAny,
  resolve,
  type AliasType,
  type Definition,
  type EnumType,
  type Field,
  type RecordType,
  type Type,
} from "#ir";
import { piqiName } from "#runtime/core";
import { elementName } from "#runtime/formats/xml";
import { annotation, xs, xsAll, type Attributes, type Element } from "./element.js";

/** The name by which the schema refers to a type. */
export type NameOf = (type: Type) => string;

const OPTIONAL: Attributes = { minOccurs: "0" };
const REPEATED: Attributes = { minOccurs: "0", maxOccurs: "unbounded" };

export function defineType(type: Definition, nameOf: NameOf): Element {
  const name = nameOf(type);
  const define = (tag: string, content?: Element): Element =>
    xs(tag, { name, mixed: isAny(type) ? "true" : undefined }, annotation(type), content);
  switch (type.kind) {
    case "enum":
      return define("simpleType", enumeration(type));
    case "alias":
      return define(...derivation(type, nameOf));
    case "list":
      return define("complexType", xs("sequence", {}, element("item", type.fields[0]!, REPEATED, nameOf)));
    case "variant": {
      const options = type.fields.map((option) => optionElement(option, nameOf));
      return define("complexType", xsAll("choice", {}, options));
    }
    case "record":
      if (isAny(type))
        return define("complexType", xs("sequence", {}, xs("any", { ...REPEATED, processContents: "skip" })));
      return define("complexType", type.fields.length > 0 ? sequence(type, nameOf) : undefined);
  }
}

function isAny(type: Type): boolean {
  return resolve(type) === piqiAny;
}

function enumeration({ values, open }: EnumType): Element {
  const facets = values.map((value) => xs("enumeration", { value: piqiName(value) }, annotation(value)));
  const names = xsAll("restriction", { base: "xs:token" }, facets);
  return open ? xs("union", { memberTypes: "xs:int" }, xs("simpleType", {}, names)) : names;
}

/** An alias is a type of its own, so that it keeps its name and its comment. */
function derivation(alias: AliasType, nameOf: NameOf): [tag: string, content: Element] {
  const base = nameOf(alias.fields[0]!.type);
  const target = resolve(alias);
  if (typeof target === "string" || target.kind === "enum") return ["simpleType", xs("restriction", { base })];
  return ["complexType", xs("complexContent", {}, xs("extension", { base }))];
}

function sequence({ fields }: RecordType, nameOf: NameOf): Element {
  const particles: Element[] = [];
  let choices: Element[] = [];
  fields.forEach((field, index) => {
    const { oneof, mode } = field;
    const name = elementName(field);
    if (oneof === undefined) {
      const occurs = mode === "required" ? {} : mode === "repeated" || mode === "map" ? REPEATED : OPTIONAL;
      particles.push(element(name, field, occurs, nameOf));
      return;
    }
    if (fields[index - 1]?.oneof !== oneof) {
      choices = [annotation(oneof) ?? []].flat();
      particles.push(xsAll("choice", OPTIONAL, choices));
    }
    choices.push(element(name, field, {}, nameOf));
  });
  return xsAll("sequence", {}, particles);
}

function optionElement(option: Field, nameOf: NameOf): Element {
  const name = elementName(option);
  if (option.mode === "flag") return xs("element", { name }, annotation(option), xs("complexType"));
  return element(name, option, {}, nameOf);
}

/** A default is left out: in XML Schema it would give a value to an empty element, not to a missing one. */
function element(name: string, field: Field, occurs: Attributes, nameOf: NameOf): Element {
  const type = nameOf(field.type);
  if (field.key === undefined) return xs("element", { name, type, ...occurs }, annotation(field));
  const key = xs("element", { name: "key", type: nameOf(field.key) });
  const entry = xs("sequence", {}, key, xs("element", { name: "value", type }));
  return xs("element", { name, ...occurs }, annotation(field), xs("complexType", {}, entry));
}
