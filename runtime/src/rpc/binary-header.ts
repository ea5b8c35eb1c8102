import { show } from "../core/errors.js";
import { fromBase64, toBase64 } from "../formats/text/base64.js";

/** The value for a header or trailer whose name ends in `-bin`: Base64 without padding. */
export function encodeBinaryHeader(bytes: Uint8Array): string {
  return toBase64(bytes).replace(/=/g, "");
}

/** The bytes of such a value, with or without padding. Throws a `TypeError` if it is not Base64. */
export function decodeBinaryHeader(value: string): Uint8Array {
  const bytes = fromBase64(value);
  if (bytes === undefined) throw new TypeError(`not Base64: ${show(value)}`);
  return bytes;
}
