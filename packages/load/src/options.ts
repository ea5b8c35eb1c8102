import { SourceError, VALUE_OPTIONS, type ValueOptions } from "#ir";
import { show, suggestion } from "#runtime/core";

type Given<T> = { readonly [Name in keyof T]?: T[Name] | undefined };

/** The generator's options for values, with the same defaults. */
export interface SetOptions extends Given<ValueOptions> {
  /** Has no effect: the modules of a .proto always carry their descriptors. */
  readonly descriptors?: boolean | undefined;
  /** Has no effect: binary goes through the codec of `optimize=size`. */
  readonly optimize?: "speed" | "size" | undefined;
}

export interface LoadOptions extends SetOptions {
  /** Where imports are looked for. Default: as for `piqits gen`. */
  readonly includes?: readonly string[] | undefined;
  readonly onWarning?: ((warning: SourceError) => void) | undefined;
}

/** Adds the defaults, and checks what a caller without types may have got wrong. */
export function valueOptionsOf({ descriptors: _always, optimize: _size, ...given }: SetOptions): ValueOptions {
  const names = Object.keys(VALUE_OPTIONS);
  const unknown = Object.entries(given).find(([name, value]) => value !== undefined && !names.includes(name))?.[0];
  if (unknown !== undefined) {
    throw new SourceError(
      `unknown option ${show(unknown)}${suggestion(unknown, names)}; those for values are ${names.join(", ")}`,
    );
  }
  const chosen = Object.entries(VALUE_OPTIONS).map(([name, values]: [string, readonly string[]]) => {
    const value = given[name as keyof ValueOptions] ?? values[0]!;
    if (!values.includes(value))
      throw new SourceError(`the option ${name} takes ${values.join(" or ")}, not ${show(value)}`);
    return [name, value];
  });
  return Object.fromEntries(chosen) as ValueOptions;
}
