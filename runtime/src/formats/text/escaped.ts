import { bytesOfEscaped } from "../../binary/escaped-text.js";
import { fromUtf8 } from "../../binary/utf8.js";
import { show } from "../../core/errors.js";
import { fitsScalar, type ScalarInfo } from "../../core/scalars.js";
import { isWellFormed } from "../../core/unicode.js";
import { invalidValue } from "../../values/fault.js";
import type { PiqiOptions } from "./options.js";

/**
 * A string as a format writes it that holds only Unicode. Escaped bytes of a proto2 string become U+FFFD, and `warn`
 * is called. Any other lone surrogate is refused.
 */
export function unicodeText(info: ScalarInfo, value: unknown, format: string, warn: PiqiOptions["onWarning"]): string {
  if (typeof value === "string" && isWellFormed(value)) return value;
  if (!fitsScalar(info, value)) throw invalidValue("string", value);
  const text = fromUtf8(bytesOfEscaped(value as string));
  warn?.({ reason: `${format} cannot hold the bytes of ${show(text)} that are not UTF-8; U+FFFD stands for them` });
  return text;
}
