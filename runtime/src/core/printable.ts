/* eslint-disable no-control-regex -- finding them is this file's job */

function escape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Someone else's text, with no character that a terminal would take for a command. Line feeds and tabs stay. */
export function printable(text: string): string {
  return text.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f]/g, escape);
}

/** The same on one line, so that it cannot pass for further lines of a log. */
export function printableLine(text: string): string {
  return text.replace(/[\0-\x1f\x7f-\x9f]/g, escape);
}
