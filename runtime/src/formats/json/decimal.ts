// Doubles to and from decimal digits, for numbers of everyday size. The engine's own conversions cost a string and a
// call out of compiled code, several times what this arithmetic does. Where it cannot be sure, it gives up.

/** Every power of ten that a double holds exactly. */
const TENS = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];

const bits = /*@__PURE__*/ new DataView(/*@__PURE__*/ new ArrayBuffer(8));

/** Exactly what `a * b` loses in rounding: Dekker's product, on halves of 26 bits. */
function productError(a: number, b: number): number {
  const aHigh = a * 134217729 - (a * 134217729 - a);
  const bHigh = b * 134217729 - (b * 134217729 - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * The double nearest to the digits of `head` (below 10^15) followed by the `tailDigits` of `tail`, the last `places`
 * of them after the point. `NaN` leaves it to the engine.
 */
export function nearestDouble(head: number, tail: number, tailDigits: number, places: number): number {
  if (places > 22 || tailDigits > 7) return NaN;
  const divisor = TENS[places]!;
  // Both numbers are exact, so the one division rounds correctly.
  if (tailDigits === 0) return head / divisor;
  const scale = TENS[tailDigits]!;
  const quotient = (head * scale) / divisor;
  const remainder = head * scale - quotient * divisor - productError(quotient, divisor);
  const correction = (remainder + (productError(head, scale) + tail)) / divisor;
  // The correction is far more exact than this margin, so only a number next to a tie fails.
  const nearest = quotient + correction * (1 - 1e-9);
  return nearest === quotient + correction * (1 + 1e-9) ? nearest : NaN;
}

/** Seventeen digits: nine in `high`, eight in `low`, and how many of them stand before the point (-3 to 15). */
export interface Digits {
  high: number;
  low: number;
  point: number;
}

const digits: Digits = { high: 0, low: 0, point: 0 };

/** More than the error of the sums below, in units of the seventeenth digit. */
const MARGIN = 1e-6;

/**
 * The digits that `String` gives for a number that is no integer, with zeros after them: the fewest that
 * read back, and of those the nearest. `undefined` leaves it to the engine. The result is overwritten by the next call.
 */
export function shortestDigits(signed: number): Digits | undefined {
  const value = Math.abs(signed);
  if (!(value >= 1e-4 && value < 1e15) || value === Math.floor(value)) return undefined;
  bits.setFloat64(0, value);
  const exponent = bits.getInt32(0) >> 20;
  // 1233 / 4096 is the logarithm of two.
  let point = (((exponent - 1023) * 1233) >> 12) + 1;
  if (value * TENS[17 - point]! >= 1e17) point++;
  const scale = TENS[17 - point]!;
  const high = Math.floor(value * scale * 1e-8);
  const low = value * scale - high * 1e8 + productError(value, scale);
  // Half the way to the next double. It is less below a power of two, but each of those here has 13 digits at most.
  bits.setInt32(0, (exponent - 53) << 20);
  bits.setInt32(4, 0);
  const reach = bits.getFloat64(0) * scale;
  // Fifteen digits come first: any shorter decimal is one of them, and at most one is within reach.
  const fifteen = Math.floor(low * 0.01 + 0.5) * 100;
  const sixteen = Math.floor(low * 0.1 + 0.5) * 10;
  const far = Math.abs(fifteen - low);
  const near = Math.abs(sixteen - low);
  const rounded = far < reach ? fifteen : near < reach ? sixteen : Math.floor(low + 0.5);
  const distance = Math.abs(rounded - low);
  const atReach = Math.abs(far - reach) < MARGIN || Math.abs(near - reach) < MARGIN;
  if (atReach || Math.abs(distance - 5) < MARGIN || Math.abs(distance - 0.5) < MARGIN) return undefined;
  const carry = rounded < 0 ? -1 : rounded >= 1e8 ? 1 : 0;
  digits.high = (high + carry) | 0;
  digits.low = (rounded - carry * 1e8) | 0;
  digits.point = point;
  return digits.high >= 1e8 && digits.high < 1e9 ? digits : undefined;
}
