/**
 * A finite float as Piqi's formats write it: the shortest digits that read back, in the notation of C's `%g`, and
 * never like an integer. So `1.0`, `-0.0`, `5.6e-10`, `1e+16`.
 */
export function piqiFloat(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  if (size >= 1e-4 && size < 1e16) return Number.isInteger(value) ? `${value}.0` : `${value}`;
  return value.toExponential().replace(/(e[-+])(\d)$/, (_, sign: string, digit: string) => `${sign}0${digit}`);
}
