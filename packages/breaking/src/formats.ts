// What each format knows a field or an enum's value by.

import type { EnumValue, Field } from "#ir";
import { piqiJsonName, piqiName, protoJsonName } from "#runtime/core";

/** As `piqits convert` names them. */
export const FORMATS = ["pb", "pib", "json", "protojson", "xml", "piq", "textproto"] as const;

export type Format = (typeof FORMATS)[number];

export const isBinary = (format: Format): boolean => format === "pb" || format === "pib";
export const isText = (format: Format): boolean => !isBinary(format);

/** Whether data in this format says which type it is of. */
export const namesTypes = (format: Format): boolean => format === "pib" || format === "json" || format === "piq";

/** The keys that a writer may give a field, which are also those that a reader takes. */
export function fieldKeys(field: Field, format: Format): string[] {
  if (isBinary(format)) return [String(field.number)];
  if (format === "protojson") return [protoJsonName(field), field.name.replaceAll("-", "_")];
  if (format === "textproto") return [(field.textName ?? field.name).replaceAll("-", "_")];
  return [format === "json" ? piqiJsonName(field) : piqiName(field)];
}

export function valueKeys(value: EnumValue, format: Format): string[] {
  if (isBinary(format)) return [String(value.number)];
  if (format === "protojson") return [value.jsonName ?? value.name];
  if (format === "textproto") return [value.name.replaceAll("-", "_")];
  return [format === "json" ? piqiJsonName(value) : piqiName(value)];
}
