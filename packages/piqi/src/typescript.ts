import type { AliasType } from "#ir";
import type { TsTypeDecl, Unread } from "./declarations.js";
import { errorAt } from "./source.js";

function textOf({ node, place }: Unread): string {
  if (node?.kind === "string" || node?.kind === "word") return node.text;
  throw errorAt(place, "expected a string");
}

/** These names go into generated code as they are, so nothing but an identifier will do. */
function identifier(value: Unread): string {
  const text = textOf(value);
  if (/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text)) return text;
  throw errorAt(value.place, `${JSON.stringify(text)} is not a TypeScript identifier`);
}

function specifier(value: Unread): string {
  const text = textOf(value);
  if (/^[^\p{Cc}\u2028\u2029"'`\\]+$/u.test(text)) return text;
  throw errorAt(value.place, `${JSON.stringify(text)} is not a path to import from`);
}

export function tsNameOf({ tsName }: { readonly tsName?: Unread | undefined }): string | undefined {
  return tsName && identifier(tsName);
}

export function customTypeOf(declaration: TsTypeDecl): AliasType["custom"] {
  const from = specifier(declaration.from);
  return {
    type: { name: identifier(declaration.typeName), from: declaration.typeFrom && specifier(declaration.typeFrom) },
    encode: { name: identifier(declaration.encode), from },
    decode: { name: identifier(declaration.decode), from },
  };
}
