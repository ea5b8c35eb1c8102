// Files that protoc misreads, or refuses without naming the cause.
import { readFileSync } from "node:fs";
import { SourceError } from "#ir";
import { fieldsOf } from "#runtime/binary";
import { CR_LINE_ENDS, positionAt, swallowsLines } from "#runtime/formats/text";

/** A string, a block comment or a line comment. Each may be left open, so that no text is searched twice. */
const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|\/\*[^]*?(?:\*\/|$)|\/\/[^\n]*/g;
const LONE_CR = /\r(?!\n)/g;
const IMPORT = /\bimport\s*(?:(?:public|weak|option)\s*)?["']([^"'\n]+)["']/g;

/** The error for a .proto in which a comment swallows the lines after it. protoc takes what is left for the whole. */
export function swallowedLines(bytes: Buffer, file: string): SourceError | undefined {
  const text = bytes.includes("\r") ? bytes.toString() : "";
  if (text.search(LONE_CR) < 0) return undefined;
  for (const { 0: token, index } of text.matchAll(STRING_OR_COMMENT)) {
    if (!token.startsWith("//") || !swallowsLines(text, index, index + token.length)) continue;
    return new SourceError(CR_LINE_ENDS, { file, ...positionAt(text.replace(LONE_CR, "\n"), index) });
  }
  return undefined;
}

/** Whether the bytes begin as a `FileDescriptorSet` does: with a file, which begins with its name. */
function isDescriptorSet(bytes: Uint8Array): boolean {
  try {
    const [file] = fieldsOf(bytes);
    const [name] = file?.number === 1 && file.value ? fieldsOf(file.value) : [];
    return name?.number === 1 && /^\P{Cc}+\.\w+$/u.test(Buffer.from(name.value ?? []).toString());
  } catch {
    return false;
  }
}

function notText(bytes: Buffer, file: string): SourceError | undefined {
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  if (!isGzip && !isDescriptorSet(bytes)) return undefined;
  const what = isGzip ? "gzip, perhaps of a descriptor set" : "a descriptor set";
  const wayOut = "convert, check and getopt take a set with --descriptor-set";
  return new SourceError(`this looks like ${what}, not the text of a .proto; ${wayOut}`, { file });
}

/**
 * Once protoc has failed: the first of these files and their imports that is no proper source. protoc may have blamed
 * another, such as the file that misses a type which a comment has swallowed.
 */
export function improperSource(
  paths: readonly string[],
  locate: (name: string) => string | undefined,
  shown: (path: string) => string,
): SourceError | undefined {
  const all = new Set(paths);
  for (const path of all) {
    let bytes: Buffer;
    try {
      bytes = readFileSync(path);
    } catch {
      // protoc has said why.
      continue;
    }
    const error = notText(bytes, shown(path)) ?? swallowedLines(bytes, shown(path));
    if (error !== undefined) return error;
    for (const [, name] of bytes.toString().matchAll(IMPORT)) {
      const imported = name!.includes("..") || name!.startsWith("/") ? undefined : locate(name!);
      if (imported !== undefined) all.add(imported);
    }
  }
  return undefined;
}
