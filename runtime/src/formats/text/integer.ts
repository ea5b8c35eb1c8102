const THREE_DIGITS = /*@__PURE__*/ Array.from({ length: 1000 }, (_, value) => String(value).padStart(3, "0"));

/**
 * `String`, for an integer in any of its holders. V8 puts the text of each new number in a cache in the old generation,
 * where a stream's ever new ids would pile up as garbage.
 */
export function integerText(value: unknown): string {
  if (typeof value !== "number") return String(value);
  let text = "";
  let rest = Math.abs(value);
  for (; rest >= 1000; rest = (rest - (rest % 1000)) / 1000) text = THREE_DIGITS[rest % 1000]! + text;
  return (value < 0 ? "-" : "") + rest + text;
}
