import type { Declared } from "#ir";
import type { Code } from "./code.js";

/** Keeps a schema's text from ending the comment, and from acting as a tag such as `@internal` or `@ts-ignore`. */
function escape(text: string): string {
  return (
    text
      .replaceAll("*/", "*\\/")
      // `--stripInternal` looks for these letters anywhere, so a backslash would not do.
      .replace(/\\?@internal/g, "&#64;internal")
      .replace(/(?<![\w\\])@(?=\w)/g, "\\@")
      .replace(/#(?=__[A-Z_]+__| ?source(Mapping)?URL)/g, "#\\")
      .replace(/(?!\t|\n)\p{Cc}/gu, " ")
  );
}

/** A field's declaration as Markdown code, between more backticks than it holds in a row. */
function codeSpan(declaration: string | undefined): string | undefined {
  if (declaration === undefined) return undefined;
  const fence = `${(declaration.match(/`+/g) ?? []).sort().at(-1) ?? ""}\``;
  return fence + declaration.replace(/\s/g, " ") + fence;
}

/** A declaration's comment as TSDoc, with `notes` of our own as further paragraphs. */
export function docComment({ doc, declaration, deprecated }: Declared, ...notes: (string | false | undefined)[]): Code {
  const text = [doc, ...notes, codeSpan(declaration)]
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
    .filter(([, { doc, declaration, deprecated }]) => doc || declaration || deprecated)
    .map(([name, { doc, declaration, deprecated }]) => {
      const text = [doc, codeSpan(declaration)].filter(Boolean).join(" ");
      return `- \`${name}\`${deprecated ? " (deprecated)" : ""}${text && `: ${text}`}`;
    })
    .map((item) => item.replaceAll("\n", "\n  "))
    .join("\n");
}
