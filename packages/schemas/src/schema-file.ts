import { existsSync, readFileSync } from "node:fs";
import { fileError } from "#ir";
import { isOutputName } from "#plugin";
import { decodeText } from "#runtime/formats/text";

/** A doc comment that starts a statement, and the first word after it. */
const DOC_COMMENT = /(?<=^|[;{}/])[ \t]*\/\*\*([^]*?)\*\/(?=\s*(\w*))/gm;
const MARK = /(?<=^|[\s*])@piqi(?![\w/-])/;

/** A file's text, as far as it can be read without knowing its language. Whoever compiles it judges its encoding. */
export function looseText(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw fileError(path, "read", error);
  }
  try {
    return decodeText(bytes);
  } catch {
    return bytes.toString();
  }
}

/** Judged by the text, since loading the compiler takes a second. A file's own comment may speak of the mark. */
function hasMark(text: string): boolean {
  if (!text.includes("@piqi")) return false;
  return [...text.matchAll(DOC_COMMENT)].some(([, comment, next]) => MARK.test(comment!) && next !== "import");
}

/** Whether the file was converted from one beside it (`to-proto`, `of-proto`), or is a .piqi module's extension. */
function isCompanion(path: string): boolean {
  const converted = /^(.*\.piqi)\.proto$|^(.*\.proto)\.piqi$/is.exec(path);
  if (converted) return existsSync(converted[1] ?? converted[2]!);
  const extended = /^(.*)\.[\w-]+(\.piqi)$/is.exec(path);
  return extended !== null && existsSync(extended[1]! + extended[2]!);
}

/** Whether a file that the user did not name is a schema to generate. */
export function isSchemaFile(path: string): boolean {
  if (/\.(proto|piqi)$/i.test(path)) return !/\.ts\.piqi$/i.test(path) && !isCompanion(path);
  // A declaration file is mostly the compiler's copy of a source, with its comments.
  const isSource = /(?<!\.d)\.[cm]?tsx?$/i.test(path) && !isOutputName(path);
  return isSource && hasMark(looseText(path));
}
