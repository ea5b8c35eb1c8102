export function tooLarge(maxSize: number): string {
  return `a value is larger than ${maxSize} bytes (see --max-size)`;
}
