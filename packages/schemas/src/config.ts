import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { SourceError, fileError } from "#ir";
import type { GivenOptions } from "#plugin";
import { ParseError, lowerCamel, show, suggestion } from "#runtime/core";
import { decodeText, positionAt } from "#runtime/formats/text";
import { KEYS, fits } from "./config-schema.js";
import { foldersUpFrom, from, statOf } from "./paths.js";

export const CONFIG_FILE = "piqits.config.json";

/** What a configuration file says. */
export interface Config {
  /** The file's folder. */
  readonly base: string;
  /** From `base`, as they are written, since the name of that folder must not be read as a glob. */
  readonly inputs: readonly string[];
  /** These two are from the current folder. */
  readonly includes: readonly string[];
  readonly out: string;
  readonly options: GivenOptions;
}

interface Content extends GivenOptions {
  readonly $schema?: string;
  readonly inputs?: readonly string[];
  readonly includes?: readonly string[];
  readonly out?: string;
}

/** Names that other tools have for our keys. */
const SYNONYMS = new Map([
  ["output", "out"],
  ["outDir", "out"],
  ["files", "inputs"],
  ["protoPath", "includes"],
]);

/** The configuration file of the current folder, or of the nearest above it that has one. */
export function findConfig(): string | undefined {
  return foldersUpFrom(".")
    .map((folder) => relative(".", join(folder, CONFIG_FILE)))
    .find((file) => statOf(file) !== undefined);
}

/** A mistake is thrown as a `SourceError` with its place and its key. */
export async function readConfig(file: string): Promise<Config> {
  const { text, value } = await readJson(file);
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new SourceError(`expected an object, such as { "inputs": ["proto"] }, found ${show(value)}`, { file });
  }
  const members = new Map(Object.entries(value));
  const keys = keysIn(text);
  for (const [index, { key, offset }] of keys.entries()) {
    const isRepeated = keys.slice(index + 1).some((later) => later.key === key);
    const mistake = isRepeated ? `the key ${show(key)} occurs twice; keep one` : mistakeIn(key, members.get(key));
    if (mistake !== undefined) throw new SourceError(mistake, { file, ...positionAt(text, offset) });
  }
  const { $schema, inputs = [], includes = [], out = ".", ...options } = value as Content;
  const base = dirname(file);
  return { base, inputs, includes: includes.map((folder) => from(base, folder)), out: from(base, out), options };
}

function mistakeIn(name: string, value: unknown): string | undefined {
  const key = KEYS.get(name);
  if (key === undefined) {
    const respelled = lowerCamel(name.replaceAll("-", "_"));
    const meant = KEYS.has(respelled) ? respelled : SYNONYMS.get(respelled);
    const hint = meant ? ` (did you mean "${meant}"?)` : suggestion(name, KEYS.keys());
    return `unknown key ${show(name)}${hint || `; the keys are ${[...KEYS.keys()].join(", ")}`}`;
  }
  if (fits(value, key.shape)) return undefined;
  const found = JSON.stringify(value);
  return `"${name}" takes ${key.takes}, not ${found.length > 100 ? `${found.slice(0, 100)}…` : found}`;
}

/** The keys of the outermost object in valid JSON, each where it stands. `JSON.parse` hides one that occurs twice. */
function keysIn(text: string): { key: string; offset: number }[] {
  const keys = [];
  let depth = 0;
  for (const { 0: token, 1: string, 2: colon, index } of text.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?|[{}]/g)) {
    if (string === undefined) depth += token === "{" ? 1 : -1;
    else if (colon !== undefined && depth === 1) keys.push({ key: JSON.parse(string) as string, offset: index });
  }
  return keys;
}

async function readJson(file: string): Promise<{ text: string; value: unknown }> {
  try {
    const text = decodeText(readFileSync(file));
    try {
      return { text, value: JSON.parse(text) };
    } catch (error) {
      // Our reader also says where the fault is.
      (await import("#runtime/formats/json")).reformatJson(text, "indent");
      throw error;
    }
  } catch (error) {
    if (!(error instanceof ParseError)) throw fileError(file, "read", error);
    throw new SourceError(`not valid JSON: ${error.reason}`, { file, line: error.line, column: error.column });
  }
}
