// What has a descriptor. This file decodes none, so that asking costs a program nothing more.

import { show } from "../../core/errors.js";
import type { FileDescriptor, Schema } from "../../core/model.js";
import type { Service } from "../../core/service.js";
import type { Extension } from "../../modules/extension.js";

/** The module of a type, that of an extension, or a service. */
export type Described = { readonly schema: Schema } | Extension<never> | Service;

/** The part of such an item that knows its file. */
export interface Carrier {
  readonly typeName: string;
  readonly descriptor?: FileDescriptor | undefined;
}

export function isDescribed(item: unknown): item is Described {
  return typeof (item as Carrier | undefined)?.typeName === "string";
}

export function carrierOf(item: Described): Carrier {
  if (!isDescribed(item)) throw new TypeError(`expected a module or a service, found ${show(item)}`);
  return "schema" in item ? item.schema : item;
}

export function noDescriptor({ typeName }: Carrier): TypeError {
  return new TypeError(`${typeName} has no descriptor: generate it from a .proto with the option descriptors=true`);
}
