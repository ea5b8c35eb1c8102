import * as web from "./web.js";

let decoder: web.Decoder | false | undefined;

/** The engine's decoder that throws at bad bytes, or `false` if it has none. */
export function strictDecoder(): web.Decoder | false {
  return (decoder ??= web.createDecoder(true));
}

/** The text that bytes spell, or `undefined` if they are not UTF-8. That case is slow. A byte-order mark stays. */
export function strictUtf8(bytes: Uint8Array): string | undefined {
  const native = strictDecoder();
  if (!native) return web.decodeStrictly(bytes, 0, bytes.length);
  try {
    return native.decode(bytes);
  } catch (error) {
    if (isBadText(error)) return undefined;
    throw error;
  }
}

/** Whether a decoder refused its bytes. Any other error is the engine's, at its longest string. */
export function isBadText(error: unknown): boolean {
  // Under Jest it is the `TypeError` of another realm.
  return (error as Error).name === "TypeError";
}
