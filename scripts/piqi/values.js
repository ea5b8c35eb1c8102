// Pairs each value of a recorded conversion to pb or pib with the bytes that `piqi` wrote for it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BinaryReader, WireType } from "@bufbuild/protobuf/wire";
import { printNode } from "../../dist/esm/runtime/src/formats/piq/print.js";
import { parseNodes } from "../../dist/esm/runtime/src/formats/piq/syntax.js";
import { INPUTS } from "./cases.js";

const TYPE_HINT = 2 ** 29 - 1;

/** The entries of a Piq stream that become values in pib, embedded modules among them. */
function piqValues(text) {
  let defaultType;
  return parseNodes(text, { relaxed: true }).flatMap((node) => {
    if (node.kind === "typename") defaultType = node.text;
    else if (node.kind === "typed") return { type: node.text, text: printNode(node.value) };
    else return { type: defaultType, text: printNode(node) };
    return [];
  });
}

export function wireFields(bytes) {
  const fields = [];
  for (const reader = new BinaryReader(bytes); reader.pos < reader.len;) {
    const start = reader.pos;
    const [number, wireType] = reader.tag();
    fields.push({ number, wireType, payload: reader.skip(wireType), whole: bytes.subarray(start, reader.pos) });
  }
  return fields;
}

/** Each value of a pib stream in both of the forms that it may have in pb: as a message, and wrapped as field 1. */
function pibValues(bytes) {
  return wireFields(bytes)
    .filter(({ number }) => number !== TYPE_HINT)
    .map(({ wireType, payload }) => ({
      message: wireType === WireType.LengthDelimited ? new BinaryReader(payload).bytes() : undefined,
      wrapped: Buffer.from([8 | wireType, ...payload]),
    }));
}

/** Nothing for a case of another kind. */
export function recordedValues({ name, dir, args, stdoutBase64 }) {
  const input = args.at(-1);
  if (stdoutBase64 === undefined || !input.endsWith(".piq") || args.includes("--embed-piqi")) return [];
  const bytes = Buffer.from(stdoutBase64, "base64");
  const written = args.includes("pb") ? [{ message: bytes, wrapped: bytes }] : pibValues(bytes);
  const values = piqValues(readFileSync(join(INPUTS, dir, input), "utf8"));
  if (values.length !== written.length)
    throw new Error(`${name}: ${values.length} values, but ${written.length} written`);
  return values.map((value, i) => ({ ...value, ...written[i] }));
}
