// A proto2 string may hold any bytes. Each one that is not part of a UTF-8 character is held as the lone surrogate
// U+DC00 plus its value, like Python's `surrogateescape`, so that it is written back as it came.
// These loops need nothing of the engine, so they also stand in for `TextDecoder` and `TextEncoder`.

const ESCAPE_BASE = 0xdc00;
/** The least code point that takes so many bytes. A smaller one is an overlong form, and no character. */
const LEAST = [0, 0, 0x80, 0x800, 0x10000];

/** With `replace`, each bad sequence reads as U+FFFD, as it does in `TextDecoder`, and there are no escapes. */
export function decodeEscaped(bytes: Uint8Array, replace?: boolean): string {
  let text = "";
  const codes: number[] = [];
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at]!;
    let code = lead;
    let read = 1;
    if (lead >= 0x80) {
      const size = Math.clz32(~lead << 24);
      code &= 0x7f >> size;
      for (; read < size && bytes[at + read]! >> 6 === 2; read++) code = (code << 6) | (bytes[at + read]! & 63);
      // Two bytes tell whether a sequence can be a character, even one that is cut short.
      code <<= 6 * (size - read);
      const startsWell = read > 1 && code >= LEAST[size]! && code <= 0x10ffff && code >> 11 !== 0x1b;
      if (!startsWell || read < size) {
        code = replace ? 0xfffd : ESCAPE_BASE + lead;
        if (!startsWell || !replace) read = 1;
      }
    }
    at += read;
    // A call takes only so many arguments.
    if (codes.push(code) === 4096) text += String.fromCodePoint(...codes.splice(0));
  }
  return text + String.fromCodePoint(...codes);
}

/** Gives the size. There must be room for three bytes a character, and each lone surrogate must be an escape. */
export function encodeEscaped(buf: Uint8Array, start: number, text: string): number {
  let at = start;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index)!;
    if (code > 0xffff) index++;
    // The low eight bits of an escape are its byte.
    if (code < 0x80 || code >> 8 === ESCAPE_BASE >> 8) buf[at++] = code;
    else {
      let following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
      buf[at++] = (0xff80 >> following) | (code >> (6 * following));
      while (following-- > 0) buf[at++] = 0x80 | ((code >> (6 * following)) & 63);
    }
  }
  return at - start;
}

export function bytesOfEscaped(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 3);
  return bytes.subarray(0, encodeEscaped(bytes, 0, text));
}
