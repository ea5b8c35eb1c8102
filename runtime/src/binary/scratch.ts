// Eight bytes seen in several ways. Passing a 64-bit integer through them allocates one bigint at most, where shifts and
// masks would allocate one at each step. They are not exported, since an engine takes only private constants as fixed.

const bytes = /*@__PURE__*/ new ArrayBuffer(8);
const halves = /*@__PURE__*/ new Int32Array(bytes);
const signed = /*@__PURE__*/ new BigInt64Array(bytes);
const unsigned = /*@__PURE__*/ new BigUint64Array(bytes);
const floats = /*@__PURE__*/ new Float32Array(bytes);
const doubles = /*@__PURE__*/ new Float64Array(bytes);

/** Which of `halves` holds the high bits, by the byte order of the machine. */
const HIGH = /*@__PURE__*/ (() => new Uint8Array(Uint16Array.of(1).buffer)[0]!)();
const LOW = /*@__PURE__*/ (() => 1 - HIGH)();

export function isLittleEndian(): boolean {
  return HIGH === 1;
}

export function joinSigned(low: number, high: number): bigint {
  halves[LOW] = low;
  halves[HIGH] = high;
  return signed[0]!;
}

export function joinUnsigned(low: number, high: number): bigint {
  halves[LOW] = low;
  halves[HIGH] = high;
  return unsigned[0]!;
}

export function toDouble(low: number, high: number): number {
  halves[LOW] = low;
  halves[HIGH] = high;
  return doubles[0]!;
}

export function toFloat(low: number): number {
  halves[0] = low;
  return floats[0]!;
}

/** Leaves the low 64 bits of an integer for `lowHalf` and `highHalf`. */
export function splitBigInt(value: bigint): void {
  signed[0] = value;
}

/** The same for a safe integer. */
export function splitNumber(value: number): void {
  halves[LOW] = value;
  halves[HIGH] = Math.floor(value / 2 ** 32);
}

export function lowHalf(): number {
  return halves[LOW]!;
}

export function highHalf(): number {
  return halves[HIGH]!;
}
