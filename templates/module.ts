import { codecOf, type Definition } from "#ir";
import { block, bracketed, object, quote, type Code } from "./code.js";
import { docComment } from "./doc.js";
import { literal } from "./literal.js";
import { specMembers } from "./schema.js";
import type { Scope } from "./scope.js";
import type { Sections } from "./sections.js";

export const PURE = "/*@__PURE__*/";

/** What sets one kind of module apart. */
export interface ModuleParts {
  readonly types: readonly Code[];
  /** The members of the module's interface. */
  readonly signatures: Code;
  /** Further members of its `Spec`. */
  readonly spec?: readonly Code[];
  /** Further members of its `InterpretedSpec`. */
  readonly interpretedSpec?: () => readonly Code[];
  /** Called only under `optimize=speed`, so that nothing is imported in vain. */
  readonly specialised: () => {
    readonly spec?: readonly Code[];
    readonly members: readonly Code[];
    readonly functions: readonly Code[];
  };
}

/** A type's declarations, its module with the interface of that, and its private codec. */
export function moduleTemplate(
  definition: Exclude<Definition, { kind: "enum" }>,
  parts: ModuleParts,
  scope: Scope,
): Sections {
  const name = scope.name(definition);
  const base = `${scope.runtime("Codec")}<${name}>`;
  const declaration = block(`export interface ${name}$Module extends ${base} {`, parts.signatures);
  const spec = [...specMembers(definition, scope), ...(parts.spec ?? [])];
  const exported = (value: string): Code => [
    docComment(definition),
    `export const ${name}: ${name}$Module = ${PURE} ${value};`,
  ];
  if (!scope.specialise) {
    const value = `${scope.runtime("interpreted")}(${object([...spec, ...(parts.interpretedSpec?.() ?? [])])})`;
    return { types: parts.types, modules: [declaration, exported(value)] };
  }

  const specialised = parts.specialised();
  const args = [
    object([...spec, ...(specialised.spec ?? []), `read: ${name}$read`, `write: ${name}$write`]),
    object([...specialised.members, `default: () => ${defaultValue(definition, scope)}`]),
  ];
  const value = bracketed(`${scope.runtime("specialised")}<${name}$Module>(`, args, ")");
  return { types: parts.types, modules: [declaration, exported(value)], codecs: specialised.functions };
}

function defaultValue(definition: Exclude<Definition, { kind: "enum" }>, scope: Scope): string {
  // Most records have no required field, and working out their default would take a tenth of the generator's time.
  if (definition.kind === "record" && definition.fields.every(({ mode }) => mode !== "required")) {
    return `${scope.name(definition)}.make()`;
  }
  let value: unknown;
  try {
    value = codecOf(definition).default();
  } catch {
    // Required fields may form a cycle: protoc allows it.
    return `${scope.runtime("noDefault")}(${quote(definition.typeName)})`;
  }
  const text = literal(definition, value, definition.fields[0]!, scope);
  return text.startsWith("{") ? `(${text})` : text;
}
