import { piqiFloat } from "#runtime/formats/text";

const ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

function escape(character: string): string {
  return ESCAPES[character] ?? `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
}

export function quote(text: string): string {
  return `"${text.replace(/["\\]|[^ -~\x80-\uffff]/g, escape)}"`;
}

/** A scalar value, as it stands after `default =`. */
export function literal(value: unknown, scalar: string): string {
  if (value instanceof Uint8Array) {
    const text = Array.from(value, (byte) => String.fromCharCode(byte)).join("");
    return `"${text.replace(/["\\]|[^ -~]/g, escape)}"`;
  }
  if (scalar === "string") return quote(value as string);
  if (scalar !== "double" && scalar !== "float") return String(value);
  const number = value as number;
  if (!Number.isFinite(number)) return String(number).replace("Infinity", "inf").toLowerCase();
  return piqiFloat(scalar === "float" && number !== 0 ? shortestFloat(number) : number);
}

/** The fewest digits that give the same 32-bit float. */
function shortestFloat(value: number): number {
  for (let digits = 1; ; digits++) {
    const near = Number(value.toPrecision(digits));
    if (Math.fround(near) === Math.fround(value)) return near;
  }
}
