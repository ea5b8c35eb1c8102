import { ts } from "ts-morph";
import { isMessage, type Field, type UserField, type Type } from "#ir";
import { scalarInfo, type Scalar } from "#runtime/core";
import { defaultOf } from "./default.js";
import { partName } from "./names.js";
import { fail } from "./place.js";
import { PLAIN, encodingOf } from "./scalar.js";
import { admits, literalsOf, shapeOf, type MapShape, type Primitive } from "./shape.js";
import { notesOf, tagsAbout, type Tag } from "./tags.js";
import { resolve, stepsOf, tagsAlong, withoutNull, type Context, type Resolved, type Use } from "./use.js";
import { annotationOf, argumentsOf, type Written } from "./written.js";

/** A field, but for its name and number. */
export type Content = Pick<Field, "type" | "mode" | "key" | "packed" | "default"> & { readonly userType: UserField };

/** How a property, an element of a tuple, or the whole of a type that is no object, is written. */
export function contentOf(use: Use, optional: boolean, context: Context): Content {
  const { checker, comments, ledger } = context;
  const nullable = admits(use.type, ts.TypeFlags.Null);
  const absent = optional ? "missing" : admits(use.type, ts.TypeFlags.Undefined) ? "undefined" : undefined;
  if (nullable && absent) context.warn("null is written as no value, so it reads back as undefined", use.at);
  const unset = absent ?? (nullable ? "null" : undefined);

  const resolved = resolve({ ...use, type: withoutNull(use.type, checker) }, context);
  const held = presentContent(resolved, context);
  if (unset && (held.mode === "repeated" || (held.mode === "map" && !held.userType.total))) {
    const empty = held.mode === "map" ? "map" : "array";
    const back = unset === "null" ? "null" : "undefined";
    context.warn(`an empty ${empty} is written as no value, so it reads back as ${back}`, use.at);
  }
  const mode = held.mode === "required" && unset ? "optional" : held.mode;
  const content: Content = { ...held, mode, userType: { ...held.userType, unset, nullable } };

  const note = ledger.apply(notesOf([...use.tags, ...tagsAlong(resolved.steps, comments)], "default"));
  const value = note && defaultOf(note, content);
  return value === undefined ? content : { ...content, mode: "optional", default: value };
}

/** The same for a value that is always there. */
export function presentContent(use: Resolved, context: Context): Content {
  const { shape, tags } = use;
  if (shape.kind === "map") return mapContent(use, shape, context);
  if (shape.kind !== "array") return { ...single(use, context), mode: "required" };

  const written = partsOf(use)[0];
  const { type, userType } = item({ ...use, type: shape.element, written, name: partName(use.name, "item") }, context);
  const packable = !isMessage(type) && type !== "string" && type !== "bytes";
  const packed = packable && context.ledger.apply(notesOf(tags, "packed"))?.value === "true";
  return { type, mode: "repeated", packed, userType: { opaque: userType.opaque || use.type.isIntersection() } };
}

function single(use: Resolved, context: Context): Pick<Content, "type" | "userType"> {
  const { shape } = use;
  if (shape.kind !== "scalar") return { type: context.define(use), userType: {} };
  const type = encodingOf(shape.primitive, use.tags, context.ledger) ?? PLAIN[shape.primitive];
  return { type, userType: { opaque: shape.narrow } };
}

/** An element or a map's value. Protobuf has neither nested collections nor nulls, so those get a message around them. */
function item(use: Use, context: Context): { type: Type; userType: UserField } {
  if (admits(use.type, ts.TypeFlags.Undefined)) fail("cannot encode undefined in an array or a Map: use null", use.at);
  const resolved = resolve({ ...use, type: withoutNull(use.type, context.checker) }, context);
  if (!admits(use.type, ts.TypeFlags.Null)) return single(resolved, context);
  return { type: context.define({ ...resolved, type: use.type }), userType: {} };
}

/** The syntax of an array's elements, or of a map's keys and values. */
function partsOf({ type, steps }: Resolved): (Written | undefined)[] {
  const end = steps.at(-1);
  if (end === undefined) return [];
  const { node, bound } = end;
  if (ts.isMappedTypeNode(node)) return [undefined, annotationOf(node, bound)];
  const index = type.getSymbol()?.members?.get(ts.InternalSymbolName.Index)?.declarations?.[0];
  const declared =
    index && ts.isIndexSignatureDeclaration(index) && !ts.isTypeReferenceNode(node) && !ts.isArrayTypeNode(node);
  return declared ? [annotationOf(index.parameters[0], bound), annotationOf(index, bound)] : argumentsOf(end);
}

function mapContent(use: Resolved, shape: MapShape, context: Context): Content {
  const { checker, comments, ledger } = context;
  const { plain, total } = shape;
  const [writtenKey, written] = partsOf(use);
  const { primitive, keys, narrow } = keyOf(shape, use, checker);
  // In a `Record`, a value that is `undefined` is an entry that is not there.
  const type = plain && !admits(shape.value, ts.TypeFlags.Null) ? withoutNull(shape.value, checker) : shape.value;

  // A lone `@encoding` is for the values, unless only the keys are numbers.
  const valueShape = shapeOf(withoutNull(type, checker), checker);
  const mayBeNumber =
    valueShape.kind === "scalar" ? isNumeric(valueShape.primitive) : /array|map|tuple/.test(valueShape.kind);
  const ownKey = tagsAbout(use.tags, "key").filter(({ note, path }) => note.name === "encoding" && path.length === 0);
  const isKeys = ({ note, path }: Tag): boolean =>
    note.name === "encoding" && path.length === 0 && ownKey.length === 0 && isNumeric(primitive) && !mayBeNumber;
  const keySteps = Array.isArray(shape.key)
    ? []
    : stepsOf({ type: shape.key as ts.Type, written: writtenKey }, checker);
  const keyTags = [...ownKey, ...use.tags.filter(isKeys), ...tagsAlong(keySteps, comments)];
  const key: Scalar =
    encodingOf(primitive, keyTags, ledger) ?? (primitive === "number" ? "int64:number" : PLAIN[primitive]);
  if (scalarInfo(key).kind === "float") fail(`a map's keys cannot be encoded as ${key}: use an integer`, use.at);

  const tags = use.tags.filter((tag) => !isKeys(tag));
  const value = item({ type, written, tags, name: partName(use.name, "value"), at: use.at }, context);
  const opaque = narrow || value.userType.opaque || use.type.isIntersection();
  return { type: value.type, mode: "map", key, userType: { plain, keys, total, opaque } };
}

function isNumeric(primitive: Primitive): boolean {
  return primitive === "number" || primitive === "bigint";
}

function keyOf(
  { key }: MapShape,
  { at }: Use,
  checker: ts.TypeChecker,
): { primitive: Primitive; keys?: UserField["keys"]; narrow: boolean } {
  if (!("flags" in key)) return { primitive: "string", keys: key, narrow: true };
  const shape = shapeOf(key, checker);
  if (shape.kind === "scalar" && shape.primitive !== "bytes") return shape;
  const keys = literalsOf(key, checker)?.sort();
  const kinds = [...new Set(keys?.map((value) => typeof value as Primitive))];
  if (kinds.length === 1) return { primitive: kinds[0]!, keys, narrow: true };
  fail(`cannot encode a map with keys of the type ${checker.typeToString(key)}: use strings, integers or booleans`, at);
}
