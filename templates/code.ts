/** Lines of code, in any nesting. What is `false` or `undefined` is left out. */
export type Code = string | false | undefined | readonly Code[];

const WIDTH = 120;

/** A string literal. Every text from a schema goes through this or through `docComment`. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029\uFEFF]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);
}

export function print(code: Code): string {
  if (typeof code === "string") return code;
  return linesOf(code, []).join("\n");
}

function linesOf(code: Code, lines: string[]): string[] {
  if (typeof code === "string") lines.push(code);
  else if (code) for (const part of code) linesOf(part, lines);
  return lines;
}

function isPresent(code: Code): boolean {
  return typeof code === "string" || (Array.isArray(code) && code.some(isPresent));
}

export function indent(code: Code): Code {
  return isPresent(code) && print(code).replace(/^(?=.)/gm, "  ");
}

export function block(open: string, body: Code, close = "}"): string {
  return print([open, indent(body), close]);
}

/** Parts with an empty line between them. */
export function paragraphs(...parts: Code[]): string {
  return parts.filter(isPresent).map(print).join("\n\n");
}

/** Items between brackets: on one line if they are short, else one to a line. */
export function bracketed(open: string, items: readonly Code[], close: string, room = WIDTH - 30): string {
  const texts = items.filter(isPresent).map(print);
  const pad = open.endsWith("{") && texts.length > 0 ? " " : "";
  const line = open + pad + texts.join(", ") + pad + close;
  return line.length <= room && !line.includes("\n")
    ? line
    : block(
        open,
        texts.map((text) => `${text},`),
        close,
      );
}

/** An object literal with one member to a line. */
export function object(members: readonly Code[]): string {
  return bracketed("{", members, "}", 0);
}

/** `head` and the members of a union: on one line if they are short, else one to a line. */
export function union(head: string, members: readonly string[]): string {
  const line = `${head} ${members.join(" | ") || "never"}`;
  return line.length <= WIDTH - 10 && !line.includes("\n")
    ? line
    : print([head, indent(members.map((member) => `| ${member.replaceAll("\n", "\n  ")}`))]);
}

/** `if (condition)` or a loop's head, with its body. */
export function statement(head: string, body: Code): string {
  const text = print(body);
  return text.includes("\n") || head.length + text.length > WIDTH - 10 ? block(`${head} {`, text) : `${head} ${text}`;
}

export function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);
}

/** A property's name as an object literal or an interface spells it. */
export function propertyKey(name: string): string {
  return isIdentifier(name) ? name : quote(name);
}

/** The expression for a property of `holder`. */
export function access(holder: string, name: string, dot: "." | "?." = "."): string {
  return isIdentifier(name) ? holder + dot + name : `${holder}${dot === "." ? "" : dot}[${quote(name)}]`;
}
