/**
 * Turns UTF-8 into UTF-16 code units and gives their number, or -1 if the bytes are not well formed.
 * `units` must have room for one unit a byte.
 */
export function toUtf16(buf: Uint8Array, start: number, stop: number, units: Uint16Array): number {
  let count = 0;
  for (let at = start; at < stop;) {
    const lead = buf[at++]!;
    if (lead < 0x80) {
      units[count++] = lead;
      continue;
    }
    if (at + (lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3) > stop) return -1;
    // With its top bit flipped, a continuation byte is its six bits, and any other byte is above 63.
    const second = buf[at++]! ^ 0x80;
    if (lead < 0xe0) {
      if (lead < 0xc2 || second > 63) return -1;
      units[count++] = ((lead & 31) << 6) | second;
      continue;
    }
    const third = buf[at++]! ^ 0x80;
    if ((second | third) > 63) return -1;
    const bits = ((lead & 15) << 12) | (second << 6) | third;
    if (lead < 0xf0) {
      if (bits < 0x800 || (bits & 0xf800) === 0xd800) return -1;
      units[count++] = bits;
      continue;
    }
    const fourth = buf[at++]! ^ 0x80;
    const astral = ((bits << 6) | fourth) - 0x10000;
    if (fourth > 63 || astral >>> 20 !== 0) return -1;
    units[count++] = 0xd800 | (astral >> 10);
    units[count++] = 0xdc00 | (astral & 1023);
  }
  return count;
}
