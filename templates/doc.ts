import type { Declared } from "#ir";
import type { Code } from "./code.js";

/** Keeps a schema's text from ending the comment, and from acting as a tag such as `@internal` or `@ts-ignore`. */
function escape(text: string): string {
  return text
    .replaceAll("*/", "*\\/")
    .replace(/(?<![\w\\])@(?=\w)/g, "\\@")
    .replace(/#(?=__[A-Z_]+__| ?source(Mapping)?URL)/g, "#\\")
    .replace(/(?!\t|\n)\p{Cc}/gu, " ");
}

/** A declaration's comment as TSDoc, with `notes` of our own as further paragraphs. */
export function docComment({ doc, deprecated }: Declared, ...notes: (string | false | undefined)[]): Code {
  const text = [doc, ...notes]
    .filter(Boolean)
    .join("\n\n")
    .replace(/\r\n?|[\u2028\u2029]/g, "\n");
  const lines = [
    ...(text ? escape(text).split("\n") : []),
    ...(deprecated ? [...(text ? [""] : []), "@deprecated"] : []),
  ];
  if (lines.length <= 1) return lines.length === 1 && `/** ${lines[0]} */`;
  return ["/**", lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

/** The first paragraph only, for the places that repeat a field. */
export function summaryComment({ doc, deprecated }: Declared): Code {
  return docComment({ doc: doc?.split(/\n\s*\n/)[0], deprecated });
}

/** Editors show no comment on a member of a union, so the members' comments are listed in that of the union. */
export function memberList(members: readonly (readonly [name: string, member: Declared])[]): string {
  return members
    .filter(([, { doc, deprecated }]) => doc || deprecated)
    .map(([name, { doc = "", deprecated }]) => `- \`${name}\`${deprecated ? " (deprecated)" : ""}${doc && `: ${doc}`}`)
    .map((item) => item.replaceAll("\n", "\n  "))
    .join("\n");
}
