import { pb } from "../binary/format.js";
import type { PbOptions } from "../binary/options.js";
import type { Codec } from "../core/codec.js";
import type { Any } from "./google/protobuf/any_piqi.js";

/** Throws `GenError` if the value does not fit its type. */
export function anyPack<T>(codec: Codec<T>, value: NoInfer<T>, options?: PbOptions): Any {
  return { typeUrl: `type.googleapis.com/${codec.typeName}`, value: codec.gen(value, pb, options) };
}

/** Whether the `Any` holds this type, whatever host its URL names. */
export function anyIs(codec: { readonly typeName: string }, any: Any | undefined): boolean {
  return any?.typeUrl.endsWith(`/${codec.typeName}`) ?? false;
}

/** The value, or `undefined` if the `Any` is unset or holds another type. Throws `ParseError` if its bytes are bad. */
export function anyUnpack<T>(codec: Codec<T>, any: Any | undefined, options?: PbOptions): T | undefined {
  return any && anyIs(codec, any) ? codec.parse(any.value, pb, options) : undefined;
}
