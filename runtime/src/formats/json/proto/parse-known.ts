import * as char from "../chars.js";
import { emptyList } from "../../../core/empty.js";
import type { Draft, EnumSchema, Field, Schema } from "../../../core/model.js";
import { scalarInfo, toInteger } from "../../../core/scalars.js";
import { invalid, stepOf, unknownType, within } from "../../../values/fault.js";
import { sizeOfField, sizeOfItem, sizeOfType } from "../../../values/memory.js";
import { setField } from "../../../values/record.js";
import { pack } from "../../text/embedded.js";
import { findTypeByUrl } from "../../text/type-url.js";
import type { ReadRules } from "../mapping.js";
import type { ReadRecord } from "../parse-record.js";
import { enumReader, fieldReader, neededReader, readerOf } from "../parse.js";
import type { Read, Reader } from "../reader.js";
import { skip } from "../skip.js";
import { isNullValue, standsInline, typeNameOf, wellKnown, type WellKnown } from "./known.js";
import { duration, timestamp, type TimeForm } from "./time.js";

type Fill = (reader: Reader, draft: Draft) => void;

const TYPE = "@type";

/** The reader of a well-known type that is not read as an ordinary record or enum. */
export function wellKnownReader(rules: ReadRules, schema: Schema): Read | undefined {
  if (schema.kind === "enum" && isNullValue(schema)) return nullReader(rules, schema);
  const known = wellKnown(schema);
  if (known === undefined) return undefined;
  let fill: Fill | undefined;
  return (reader) => {
    reader.limits.enter(reader.next());
    const draft = known.schema.blank() as Draft;
    (fill ??= filler(rules, known))(reader, draft);
    reader.limits.leave();
    return draft;
  };
}

function nullReader(rules: ReadRules, schema: EnumSchema): Read {
  const read = enumReader(rules, schema);
  return (reader) => (reader.takeNull() ? schema.names[0] : read(reader));
}

function filler(rules: ReadRules, known: WellKnown): Fill {
  const [field] = known.fields;
  switch (known.form) {
    case "wrapper":
    case "Struct":
    case "ListValue":
      return fieldFiller(rules, field);
    case "Timestamp":
      return timeFiller(known, timestamp);
    case "Duration":
      return timeFiller(known, duration);
    case "FieldMask":
      return (reader, draft) => setField(draft, field, readPaths(reader));
    case "Value":
      return valueFiller(rules, known);
    case "Any":
      return (reader, draft) => fillAny(rules, known, reader, draft);
  }
}

function fieldFiller(rules: ReadRules, field: Field): Fill {
  const read = fieldReader(rules, field);
  const size = field.mode === "repeated" ? 0 : sizeOfField(field);
  return (reader, draft) => {
    try {
      setField(draft, field, reader.limits.keep(size, read(reader), reader.at));
    } catch (error) {
      throw within(error, stepOf(field));
    }
  };
}

function timeFiller({ fields: [seconds, nanos] }: WellKnown, form: TimeForm): Fill {
  const info = scalarInfo(seconds.type as "int64");
  return (reader, draft) => {
    const time = form.parse(reader.string(form.texts));
    if (time === undefined) throw reader.refused(form.texts);
    draft[seconds.property] = toInteger(info, time[0]);
    draft[nanos.property] = time[1];
  };
}

function readPaths(reader: Reader): readonly string[] {
  const expected = 'paths in lowerCamelCase, such as "user.displayName,photo"';
  const text = reader.string(expected);
  if (text === "") return emptyList;
  if (/_|^,|,,|,$/.test(text)) throw reader.refused(expected);
  for (let at = 0, index = 0; at >= 0; at = text.indexOf(",", at + 1)) {
    reader.limits.keep(sizeOfItem(index++) + sizeOfType("string"), at === 0 ? text : undefined, reader.at);
  }
  return text.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`).split(",");
}

function valueFiller(rules: ReadRules, { fields }: WellKnown): Fill {
  const [nothing, number, string, bool, struct, list] = fields.map((field) => fieldFiller(rules, field));
  return (reader, draft) => {
    const code = reader.peek();
    if (code === char.QUOTE) string!(reader, draft);
    else if (code === char.OPEN_OBJECT) struct!(reader, draft);
    else if (code === char.OPEN_ARRAY) list!(reader, draft);
    else if (code === char.MINUS || char.isDigit(code)) number!(reader, draft);
    else if (code === char.LETTER_T || code === char.LETTER_F) bool!(reader, draft);
    else if (reader.text.startsWith("null", reader.at)) nothing!(reader, draft);
    else throw reader.expected("a JSON value");
  };
}

function fillAny(rules: ReadRules, { fields: [urlField, bytesField] }: WellKnown, reader: Reader, draft: Draft): void {
  const at = reader.next();
  if (!reader.openObject()) return;
  seekType(reader, at);
  const url = reader.string("a type URL");
  const typeName = typeNameOf(url);
  if (typeName === undefined) throw reader.refused('a type URL such as "type.googleapis.com/pkg.Message"');
  const schema = findTypeByUrl(url, reader.options.registry);
  if (schema === undefined) throw unknownType(typeName, reader.start);

  reader.at = at;
  const inline = standsInline(schema) && !(schema.typeName === "google.protobuf.Empty" && hasValue(reader));
  draft[urlField.property] = reader.limits.keep(sizeOfField(urlField) + sizeOfField(bytesField), url, at);
  try {
    const value = inline ? (readerOf(rules, schema) as ReadRecord)(reader, TYPE) : readWrapped(rules, schema, reader);
    draft[bytesField.property] = pack(schema, value, reader.limits, at);
  } catch (error) {
    throw within(error, stepOf(bytesField));
  }
}

/** For each text being read: where each object that was passed over has its type, by the object's own place. */
const typePlaces = /*@__PURE__*/ new WeakMap<Reader, Map<number, number>>();

/**
 * Moves to the type of the `Any` that was opened at `at`. It may come last, so the members before it are passed over now
 * and read later. The types inside them are noted on the way, or each level of nesting would pass over them again.
 */
function seekType(reader: Reader, at: number): void {
  const noted = typePlaces.get(reader)?.get(at);
  if (noted !== undefined) reader.at = noted;
  if (noted !== undefined || reader.key() === TYPE) return;
  const places = typePlaces.get(reader) ?? new Map<number, number>();
  typePlaces.set(reader, places);
  const onKey = (key: string, objectAt: number): void => void (key === TYPE && places.set(objectAt, reader.at));
  do {
    // A map and the record that holds it are two objects but one level.
    skip(reader, { maxDepth: reader.limits.maxDepth, step: 0.5, onKey }, reader.limits.depth, true);
    if (!reader.nextMember()) throw invalid(`an Any needs the key "${TYPE}"`, at);
  } while (reader.key() !== TYPE);
}

/** Some writers put an `Empty` under `value`, like the other well-known types. */
function hasValue(reader: Reader): boolean {
  const { at } = reader;
  let found = false;
  for (let more = reader.openObject(); more; more = !found && reader.nextMember()) {
    found = reader.key() === "value";
    reader.skipMember();
  }
  reader.at = at;
  return found;
}

function readWrapped(rules: ReadRules, schema: Schema, reader: Reader): unknown {
  const { at } = reader;
  const members = new Map<string, unknown>();
  for (let more = reader.openObject(); more; more = reader.nextMember()) {
    const key = reader.key();
    if (members.has(key)) throw reader.duplicate(key);
    if (key === TYPE) members.set(key, reader.string());
    else if (key !== "value") reader.unknown(key, ["value"]);
    else members.set(key, neededReader(rules, schema)(reader));
  }
  if (!members.has("value")) throw invalid(`an Any that holds ${schema.typeName} needs the key "value"`, at);
  return members.get("value");
}
