import type { Codec, ValueOf } from "../core/codec.js";
import type { Draft } from "../core/model.js";
import type { Wire } from "../core/wire.js";
import { guardedMake } from "../values/make.js";
import type { Shorthand } from "../values/shorthand.js";
import { assemble } from "./assemble.js";
import { toSchema, type Spec } from "./spec.js";

/** A module from generated parts: the schema with its own binary codec, and the members that differ by type. */
export function specialised<Module>(
  spec: Spec & Wire<ValueOf<NoInfer<Module>>> & { readonly blank?: () => object; readonly shorthand?: Shorthand },
  members: Omit<NoInfer<Module>, Exclude<keyof Codec<unknown>, "default">>,
): Module {
  const { make } = members as { make?: (init: Draft) => unknown };
  const schema = toSchema({ ...spec, make });
  if (schema.kind !== "record" || !make) return assemble(schema, members);
  schema.make = guardedMake(schema, make, spec.shorthand);
  return assemble(schema, { ...members, make: schema.make });
}
