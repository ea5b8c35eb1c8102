import type { Int32Scalar, Int64Scalar, Mode, Scalar } from "../../core/model.js";

/** A module, generated or written by hand. Its members are left vague so that a type can be inferred through itself. */
export interface ModuleRef {
  readonly typeName: string;
  readonly schema: unknown;
}

/**
 * A field's type: a scalar's name, a module, or a function that returns a module which is defined later.
 *
 * The function returns `void` here because only then does TypeScript put off looking at its result.
 */
export type TypeRef = Scalar | ModuleRef | (() => void);

export type MapKey = Int32Scalar | Int64Scalar | `${Int64Scalar}:${"string" | "number"}` | "bool" | "string";

export interface FieldOptions {
  /** The name in text formats. Default: the property's name. */
  readonly name?: string;
  /** The name in JSON. Default: what each JSON mapping makes of the name. */
  readonly jsonName?: string;
}

/** A field of a record, or an option of a variant or a oneof. */
export interface Member<
  M extends Mode | "option" = Mode | "option",
  T = unknown,
  K = unknown,
  D = unknown,
> extends FieldOptions {
  readonly mode: M;
  readonly number: number;
  readonly type: T;
  readonly key?: K;
  readonly default?: D;
  readonly packed?: boolean;
}

export type Options = Readonly<Record<string, Member<"option">>>;

export interface Oneof<O = Options> {
  readonly mode: "oneof";
  readonly options: O;
}

export type Fields = Readonly<Record<string, Member<Mode> | Oneof>>;
