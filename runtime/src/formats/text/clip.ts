import { toWellFormed } from "../../core/unicode.js";

/** A piece of the input for a message: short, whatever its size. */
export function clip(text: string): string {
  return text.length > 40 ? `${toWellFormed(text.slice(0, 40))}…` : text;
}
