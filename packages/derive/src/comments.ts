import { ts } from "ts-morph";
import type { Declared, Position } from "#ir";
import { suggestion } from "#runtime/core";
import { fail, positionAt, positionOf } from "./place.js";
import { TAG_NAMES, isTagName, readTag, type Tag } from "./tags.js";

/** What the doc comments before a node say. */
export interface Comment extends Pick<Declared, "doc" | "deprecated"> {
  /** Where `@piqi` stands. */
  readonly mark?: Position | undefined;
  readonly tags: readonly Tag[];
}

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;

/** A tag with the rest of its line, up to the next tag. One inside quotes or a code span is text. */
const TAG = /`[^`\n]*`|(?<=^|[\s*])@(\w+)((?:"(?:[^"\\\n]|\\.)*"|(?<!\w)'(?:[^'\\\n]|\\.)*'|`[^`\n]*`|(?!\s@\w).)*)/g;

/** Reads comments from the text, since the compiler attaches none to a union's members. */
export class Comments {
  readonly #read = new Map<ts.Node, Comment>();
  readonly #warn: (reason: string, at: Position) => void;

  constructor(warn: (reason: string, at: Position) => void) {
    this.#warn = warn;
  }

  of(node: ts.Node): Comment {
    let comment = this.#read.get(node);
    if (comment === undefined) this.#read.set(node, (comment = this.#parse(node)));
    return comment;
  }

  declared(node: ts.Node): Declared {
    const { doc, deprecated } = this.of(node);
    return { doc, deprecated, position: positionOf(ts.getNameOfDeclaration(node as ts.Declaration) ?? node) };
  }

  #parse(node: ts.Node): Comment {
    const source = node.getSourceFile();
    const from = triviaStart(node);
    const trivia = source.text.slice(from, node.getStart());
    const onType = ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isEnumDeclaration(node);
    const tags: Tag[] = [];
    let mark: Position | undefined;
    let deprecated: true | undefined;
    let doc: string | undefined;

    for (const { 0: text, index } of trivia.matchAll(COMMENT)) {
      if (!text.startsWith("/**")) continue;
      const before = tags.length;
      const prose = text.slice(3, -2).replace(TAG, (whole, name: string | undefined, rest: string, offset: number) => {
        if (name === undefined) return whole;
        const at = positionAt(source, from + index + 3 + offset);
        if (name === "piqi") {
          mark = at;
          return rest;
        }
        if (name === "deprecated") {
          deprecated = true;
          return rest;
        }
        if (!isTagName(name)) {
          const hint = name === "defaultValue" ? "" : suggestion(name, [...TAG_NAMES, "piqi"]);
          if (hint && name.length > 3) this.#warn(`@${name} has no effect${hint}`, at);
          return whole;
        }
        const last = tags.at(-1);
        const read = readTag(name, rest.trim(), at, onType, last?.note.at.line === at.line ? last.path : []);
        tags.push(...read.tags);
        return read.prose;
      });
      doc = tidy(prose) || doc;
      const trails = /[^\s{[(<=|:]/.test(source.text[from - 1] ?? "") && /^[ \t]*$/.test(trivia.slice(0, index));
      if (tags.length > before && trails && /^[ \t]*[\r\n]/.test(trivia.slice(index + text.length))) {
        fail("put this comment before what it describes, not after it", tags[before]!.note.at);
      }
    }
    checkOnce(tags);
    return { doc, deprecated, mark, tags };
  }
}

/** A union member's comment may stand on either side of its `|`. */
function triviaStart(node: ts.Node): number {
  const { parent } = node;
  if (!ts.isUnionTypeNode(parent)) return node.pos;
  return parent.types[parent.types.indexOf(node as ts.TypeNode) - 1]?.end ?? parent.pos;
}

function tidy(prose: string): string {
  const lines = prose.split(/\r\n?|\n/).map((line) => line.replace(/^\s*\* ?/, "").trimEnd());
  return lines
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}

function checkOnce(tags: readonly Tag[]): void {
  const seen = new Set<string>();
  for (const { note, path } of tags) {
    const subject = `@${note.name}${path.length > 0 ? ` of ${path.join(".")}` : ""}`;
    if (seen.has(subject)) fail(`${subject} is given twice`, note.at);
    seen.add(subject);
  }
}
