import type { Position } from "#ir";
import { suggestion } from "#runtime/core";
import { fail } from "./place.js";

export const TAG_NAMES = ["key", "encoding", "packed", "default"] as const;

export type TagName = (typeof TAG_NAMES)[number];

/** One annotation in the source. */
export interface Note {
  readonly name: TagName;
  readonly value: string;
  /** The member that it names, if it does not stand on that member itself. */
  readonly subject: readonly string[];
  readonly at: Position;
}

/** An annotation on its way down to what it is about. */
export interface Tag {
  readonly note: Note;
  /** The part of its subject that still lies ahead. */
  readonly path: readonly string[];
}

const ENCODINGS =
  "double float int32 int64 uint32 uint64 sint32 sint64 fixed32 fixed64 sfixed32 sfixed64 bool string bytes".split(" ");

const QUOTED = /"(?:[^"\\]|\\.)*"|'[^']*'/.source;
const WORD = new RegExp(`(?:${QUOTED}|[^\\s,=:(){}])+`, "g");
const STEP = new RegExp(`${QUOTED}|[^.]+`, "g");

export function isTagName(name: string): name is TagName {
  return (TAG_NAMES as readonly string[]).includes(name);
}

function pathOf(word: string): string[] {
  return (word.match(STEP) ?? []).map((step) => (/^(".*"|'.*')$/.test(step) ? step.slice(1, -1) : step));
}

/**
 * Reads what follows a tag's name. On a type, a tag may name a member, before or after its value; `current` is the
 * member that an earlier tag on the line named. On a member, words after the value are prose.
 */
export function readTag(
  name: TagName,
  text: string,
  at: Position,
  onType: boolean,
  current: readonly string[],
): { tags: Tag[]; prose: string } {
  const matches = [...text.matchAll(WORD)];
  const words = matches.map(([word]) => word);
  const [first = "", second = ""] = words;
  const after = (count: number): string => text.slice(matches[count]?.index ?? text.length);
  const tag = (value: string, path = current): Tag => ({ note: { name, value, subject: path, at }, path });
  const only = (...tags: Tag[]): { tags: Tag[]; prose: string } => ({ tags, prose: "" });

  if (name === "default") {
    const named = onType && current.length === 0 && words.length > 1 && !first.startsWith("[");
    return only(named ? tag(after(1), pathOf(first)) : tag(text));
  }
  if (name === "packed") {
    if (first === "true" || first === "false") return { tags: [tag(first)], prose: after(1) };
    if (!onType || words.length === 0) return { tags: [tag("true")], prose: text };
    return only(...words.map((word) => tag("true", pathOf(word))));
  }

  const isValue = (word: string): boolean => (name === "key" ? /^[-+]?\.?\d/.test(word) : ENCODINGS.includes(word));
  if (name === "encoding" && isValue(first) && isValue(second) && (!onType || /^\w+\s*,/.test(text))) {
    return { tags: [tag(first, [...current, "key"]), tag(second)], prose: after(2) };
  }
  if (isValue(first) && (!onType || words.length === 1)) return { tags: [tag(first)], prose: after(1) };
  const tags: Tag[] = [];
  for (let index = 0; index === 0 || index < words.length; index += 2) {
    const [left = "", right = ""] = words.slice(index);
    if (isValue(right)) tags.push(tag(right, pathOf(left)));
    else if (isValue(left) && right !== "") tags.push(tag(left, pathOf(right)));
    else if (name === "key") fail(`expected a number after @key, found ${text ? `"${text}"` : "nothing"}`, at);
    else {
      const wrong = (onType && right) || left;
      fail(`unknown encoding "${wrong}"${suggestion(wrong, ENCODINGS) || ` (use one of ${ENCODINGS.join(", ")})`}`, at);
    }
  }
  return { tags, prose: "" };
}

/** The notes of one name that are about the holder of these tags itself, strongest first. */
export function notesOf(tags: readonly Tag[], name: TagName): Note[] {
  return tags.filter(({ note, path }) => note.name === name && path.length === 0).map(({ note }) => note);
}

/** The tags about a member that goes by any of these names. */
export function tagsAbout(tags: readonly Tag[], ...names: (string | undefined)[]): Tag[] {
  return tags
    .filter(({ path }) => path.length > 0 && names.includes(path[0]))
    .map(({ note, path }) => ({ note, path: path.slice(1) }));
}

/** The tags that pass from a field to its type: a key and a default are the field's own. */
export function passedOn(tags: readonly Tag[]): Tag[] {
  return tags.filter(({ note, path }) => path.length > 0 || note.name === "encoding" || note.name === "packed");
}

/** Makes sure that no annotation is ignored. */
export class Ledger {
  readonly #expected = new Set<Note>();
  readonly #applied = new Set<Note>();

  expect(tags: readonly Tag[]): void {
    for (const { note } of tags) this.#expected.add(note);
  }

  /** Gives the strongest. Those that it overrides have found their place too. */
  apply(notes: readonly Note[]): Note | undefined {
    for (const note of notes) this.#applied.add(note);
    return notes[0];
  }

  check(): void {
    for (const note of this.#expected) if (!this.#applied.has(note)) fail(complaint(note), note.at);
  }
}

function complaint({ name, value, subject }: Note): string {
  const named = subject.length > 0 && `"${subject.join(".")}"`;
  if (name === "key" || name === "default") {
    return named ? `@${name} names ${named}, but the type has no such member` : `@${name} has no effect here`;
  }
  const missing = named ? `the type has no member ${named}, or ` : "";
  if (name === "packed") return `${missing}@packed is not on an array of numbers, booleans or literals`;
  const holders = /64/.test(value)
    ? "a bigint, a number or a string"
    : ({ bool: "a boolean", string: "a string", bytes: "a Uint8Array" }[value] ?? "a number");
  return `${missing}@encoding ${value} does not fit this type: it is for ${holders}`;
}
