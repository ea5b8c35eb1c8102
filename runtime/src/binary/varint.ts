// Encoding varints. Each function puts one just before `pos`, and gives its start.

/** The size of 32 bits, taken as unsigned. */
export function varintSize(value: number): number {
  // For these numbers, times 37 over 256 divides by 7.
  return ((38 - Math.clz32(value | 1)) * 37) >> 8;
}

/** 32 bits, taken as unsigned. Unlike the others, it touches no byte before its own. */
export function putVarint(buf: Uint8Array, pos: number, value: number): number {
  const start = pos - varintSize(value);
  let at = start;
  for (; at < pos - 1; value >>>= 7) buf[at++] = value | 128;
  buf[at] = value;
  return start;
}

/** The low 28 bits, seven to a byte. */
function spread(value: number): number {
  const pairs = (value & 0x3fff) | ((value << 2) & 0x3fff0000);
  return (pairs & 0x7f007f) | ((pairs << 1) & 0x7f007f00);
}

/** Up to 14 bits, with one store and no branch: sizes alternate at random. */
export function putVarint14(view: DataView, pos: number, value: number): number {
  const more = (127 - value) >>> 31;
  view.setUint16(pos - 2, (value & 127) | 128 | ((value >> (7 * more)) << 8), true);
  return (pos - 1 - more) | 0;
}

/** The same for up to 28 bits. */
export function putVarint28(view: DataView, pos: number, value: number): number {
  const size = varintSize(value);
  view.setInt32(pos - 4, (spread(value) << (32 - 8 * size)) | 0x808080, true);
  return pos - size;
}

export function putVarint64(view: DataView, pos: number, low: number, high: number): number {
  // From the end: the last piece of 28 bits that is not zero, and then each piece before it in full.
  const middle = (low >>> 28) | (high << 4);
  const top = high >>> 24;
  if ((high | middle) === 0) return putVarint28(view, pos, low);
  let start = putVarint28(view, pos, top || middle);
  if (top !== 0) view.setInt32((start -= 4), spread(middle) | 0x80808080, true);
  view.setInt32((start -= 4), spread(low) | 0x80808080, true);
  return start;
}
