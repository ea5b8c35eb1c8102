// A NaN has many bit patterns. `piqi` writes OCaml's, so that is the one in files that users compare ours with.
import { createReader, readEnd, readTag, skip } from "#runtime/binary";
import { LEN, MAX_DEPTH, withoutAliases, type Schema, type Type } from "#runtime/core";

const USUAL = Buffer.from([0, 0, 0, 0, 0, 0, 0xf8, 0x7f]);
const PIQIS = [1, 0, 0, 0, 0, 0, 0xf0, 0x7f];

/** Respells, in place, the NaNs in bytes that were just written for a type from a .piqi module. */
export function withPiqiNans(schema: Schema, bytes: Uint8Array): Uint8Array {
  if (!schema.piqi?.json || !bytes.includes(0xf8)) return bytes;
  if (Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(USUAL)) respell(schema, bytes);
  return bytes;
}

function respell(schema: Type, bytes: Uint8Array): void {
  const target = withoutAliases(schema);
  // A scalar on its own is field 1 of a message.
  const fields =
    typeof target === "string" ? [{ number: 1, type: target }] : target.kind === "enum" ? [] : target.fields;
  const types = new Map(fields.map(({ number, type }) => [number, withoutAliases(type)]));
  const reader = createReader(bytes, MAX_DEPTH, true);
  while (reader.pos < bytes.length) {
    const tag = readTag(reader);
    const type = types.get(tag >>> 3);
    let start = reader.pos;
    if ((tag & 7) === LEN) [reader.pos, start] = [readEnd(reader, bytes.length), reader.pos];
    else skip(reader, tag, bytes.length);
    const body = bytes.subarray(start, reader.pos);
    if (type === "double") {
      for (let at = 0; at < body.length; at += 8) if (USUAL.equals(body.subarray(at, at + 8))) body.set(PIQIS, at);
    } else if (typeof type === "object" && type.kind !== "enum" && (tag & 7) === LEN) respell(type, body);
  }
}
