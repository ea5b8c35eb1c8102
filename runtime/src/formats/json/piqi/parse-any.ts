import type { Draft, RecordSchema } from "../../../core/model.js";
import { PIQI_ANY } from "../../../modules/piqi-any.js";
import { within } from "../../../values/fault.js";
import { sizeOfType } from "../../../values/memory.js";
import { pack } from "../../text/embedded.js";
import { OPEN_OBJECT, QUOTE } from "../chars.js";
import { layOut } from "../layout.js";
import type { ReadRules } from "../mapping.js";
import { readBytes } from "../parse-scalar.js";
import { readerOf } from "../parse.js";
import type { Reader } from "../reader.js";
import { skip } from "../skip.js";
import { escapeDel } from "./del.js";
import { PIQI_TYPE } from "./type-key.js";

const MEMBERS = ["type", "protobuf", "json", "piq"];

/** Untyped JSON is kept indented, as Piqi shows it, unless it is so deep that the indentation would dwarf the input. */
const MAX_INDENTED = 10;

/** Reads a `piqi-any`: its extended form, or else any JSON, which is kept as text. */
export function readAny(rules: ReadRules, schema: RecordSchema, reader: Reader): object {
  const any = schema.blank() as Draft;
  reader.limits.enter(reader.next());
  if (openExtended(reader)) fillExtended(rules, any, reader);
  else any.json = readUntyped(reader);
  reader.limits.leave();
  return any;
}

function openExtended(reader: Reader): boolean {
  if (reader.peek() !== OPEN_OBJECT) return false;
  const { at } = reader;
  if (reader.openObject() && reader.key() === PIQI_TYPE && reader.peek() === QUOTE && reader.string() === PIQI_ANY) {
    return true;
  }
  reader.at = at;
  return false;
}

function readUntyped(reader: Reader): string {
  const at = reader.next();
  const brackets = skip(reader, { maxDepth: reader.limits.maxDepth }, reader.limits.depth - 1);
  const text = escapeDel(layOut(reader.text.slice(at, reader.at), brackets > MAX_INDENTED ? "compact" : "indent"));
  return reader.limits.keep(sizeOfType("string"), text, at);
}

function fillExtended(rules: ReadRules, any: Draft, reader: Reader): void {
  const seen = new Set<string>();
  let jsonAt = -1;
  while (reader.nextMember()) {
    const key = reader.key();
    if (!MEMBERS.includes(key)) {
      reader.unknown(key, MEMBERS);
      continue;
    }
    if (seen.has(key)) throw reader.duplicate(key);
    seen.add(key);
    if (reader.takeNull()) continue;
    if (key === "json") jsonAt = reader.at;
    try {
      any[key] = key === "json" ? readUntyped(reader) : key === "protobuf" ? readBytes(reader) : reader.string();
      if (key !== "json") reader.limits.keep(sizeOfType("bytes"), any[key], reader.at);
    } catch (error) {
      throw within(error, `.${key}`);
    }
  }
  const type = any.type === undefined ? undefined : reader.options.registry?.findType(any.type as string);
  if (type === undefined) return;
  if (any.protobuf === undefined && jsonAt >= 0) {
    const end = reader.at;
    reader.at = jsonAt;
    try {
      any.protobuf = pack(type, readerOf(rules, type)(reader), reader.limits, jsonAt);
    } catch (error) {
      throw within(error, ".json");
    }
    reader.at = end;
  }
  // Every format can write the value from its type and bytes.
  if (any.protobuf !== undefined) any.json = any.piq = undefined;
}
