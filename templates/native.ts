import type { Definition, Module, RecordType, Type } from "#ir";
import { jsonHelperOf, shorthandOf } from "#runtime/values";
import { quote } from "./code.js";
import type { Scope } from "./scope.js";

/** What `well_known=native` holds a well-known message as, if anything. */
export function nativeForm(type: Type, scope: Scope): "time" | "wrapper" | "json" | undefined {
  if (!scope.nativeValues || typeof type === "string" || type.kind !== "record" || type.module.shippedIn !== "wkt")
    return undefined;
  return jsonHelperOf(type) ? "json" : shorthandOf(type.typeName, type.fields);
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
