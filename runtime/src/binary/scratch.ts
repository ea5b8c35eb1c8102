// Eight bytes seen in several ways. Passing a 64-bit integer through them allocates one bigint at most, where
// shifts and masks would allocate one at each step.
const bytes = /*@__PURE__*/ new ArrayBuffer(8);
export const halves: Int32Array = /*@__PURE__*/ new Int32Array(bytes);
export const signed: BigInt64Array = /*@__PURE__*/ new BigInt64Array(bytes);
export const unsigned: BigUint64Array = /*@__PURE__*/ new BigUint64Array(bytes);
export const floats: DataView = /*@__PURE__*/ new DataView(bytes);

/** Which of `halves` holds the high bits, by the byte order of the machine. */
export const HIGH: number = /*@__PURE__*/ (() => new Uint8Array(Uint16Array.of(1).buffer)[0]!)();
export const LOW: number = /*@__PURE__*/ (() => 1 - HIGH)();
