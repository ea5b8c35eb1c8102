import { nativeFormOf, type Definition, type Module, type RecordType, type Type } from "#ir";
import { quote } from "./code.js";
import type { Scope } from "./scope.js";

/** What the file holds a well-known message as, if not as that message. */
export function nativeForm(type: Type, scope: Scope): ReturnType<typeof nativeFormOf> {
  return scope.nativeValues ? nativeFormOf(type) : undefined;
}

/** The module through which the file reads and writes a type. Each file has its own for native values. */
export function moduleRef(type: Definition, scope: Scope): string {
  return nativeForm(type, scope) ? `${scope.name(type)}$native` : scope.moduleName(type);
}

/** The messages that a file holds as native values. */
export function nativeTypes({ types, extensions, services }: Module, scope: Scope): RecordType[] {
  const used = new Set([
    ...types.flatMap((type) => (type.kind === "enum" ? [] : type.fields.map((field) => field.type))),
    ...extensions.map(({ field }) => field.type),
    ...services.flatMap(({ methods }) => methods.flatMap(({ input, output }) => [input, output])),
  ]);
  return [...used].filter((type): type is RecordType => type !== undefined && nativeForm(type, scope) !== undefined);
}

/** The call that makes such a module. */
export function nativeModule(type: RecordType, scope: Scope): string {
  const form = nativeForm(type, scope);
  if (form !== "wrapper") return `${scope.runtime(form === "time" ? "nativeTime" : "nativeJson")}(${scope.name(type)})`;
  const scalar = scope.scalar(type.fields[0]!.type as Extract<Type, string>);
  return `${scope.runtime("nativeWrapper")}(${scope.name(type)}, ${quote(scalar)})`;
}
