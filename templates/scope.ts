import type { Definition, EnumType, Field, Imported, Method, Module, Named, Oneof } from "#ir";
import type { Scalar } from "#runtime/core";

/** How names are spelled in the file being generated. Asking for a name from elsewhere imports it. */
export interface Scope {
  readonly module: Module;
  /** Whether types get their own binary codec (`optimize=speed`). */
  readonly specialise: boolean;
  /** Whether maps are plain objects (`maps=object`). */
  readonly objectMaps: boolean;
  /** Whether well-known types are held as native values (`well_known=native`). */
  readonly nativeValues: boolean;
  /** A member of `piqits/runtime/v2`: `$.name`. */
  runtime(name: string): string;
  /** A type with its module, an extension or a service. */
  name(declaration: Named): string;
  /** The same for a module, in a way that no variable of a reader hides. */
  moduleName(declaration: Named): string;
  /** The type of what a type's `make` takes. */
  initName(definition: Definition): string;
  /** The property of a field or a oneof, the case of an option, or the name of a method. An identifier, unless the type is the user's own. */
  property(member: Field | Oneof | Method, owner: Named): string;
  /** What stands for an enum's value in TypeScript. */
  localName(type: EnumType, name: string): string;
  /** The descriptor of this file, or of an import that has one for certain. */
  descriptorOf(module: Module): string | undefined;
  /** A global, reached through `globalThis` if a name in the file hides it. */
  global(name: string): string;
  /** A type or a function of the user's, as the schema in `owner` names it. */
  imported(imported: Imported, owner: Module, use: "type" | "value"): string;
  /** A scalar with the `int64` option applied. */
  scalar(scalar: Scalar): Scalar;
}
