/** Piqi escapes DEL, which can stand nowhere in JSON but in a string. */
export function escapeDel(json: string): string {
  return json.includes("\x7f") ? json.replaceAll("\x7f", "\\u007f") : json;
}
