import type { Codec, ValueOf } from "../core/codec.js";
import type { Wire } from "../core/wire.js";
import { assemble } from "./assemble.js";
import { toSchema, type Spec } from "./spec.js";

/** A module from generated parts: the schema with its own binary codec, and the members that differ by type. */
export function specialised<Module>(
  spec: Spec & Wire<ValueOf<NoInfer<Module>>> & { readonly blank?: () => object },
  members: Omit<NoInfer<Module>, Exclude<keyof Codec<unknown>, "default">>,
): Module {
  return assemble(toSchema({ ...spec, make: (members as { make?: unknown }).make }), members);
}
