import { scalarInfo, type Scalar, type ScalarInfo } from "#runtime/core";
import { isBinary, type Format } from "./formats.js";

/** Without what follows the colon, which only says how TypeScript holds it. Piqi's `int` and `uint` have 64 bits in data. */
function infoOf(scalar: Scalar): ScalarInfo {
  const { base } = scalarInfo(scalar);
  return scalarInfo(base === "int" ? "sint64" : base === "uint" ? "uint64" : base);
}

function rangeOf({ kind, min, max }: ScalarInfo): readonly [bigint, bigint] | undefined {
  return kind === "bool" ? [0n, 1n] : kind === "integer" ? [min, max] : undefined;
}

/** Whether each value of one scalar, written in a format, reads as the same value of another. */
export function readsAs(written: Scalar, read: Scalar, format: Format): boolean {
  const [writer, reader] = [infoOf(written), infoOf(read)];
  if (writer.base === reader.base) return true;
  if (isBinary(format) && writer.kind === "string" && reader.kind === "bytes") return true;
  const [from, to] = [rangeOf(writer), rangeOf(reader)];
  if (!from || !to || from[0] < to[0] || from[1] > to[1]) return false;
  if (!isBinary(format)) return writer.kind === reader.kind;
  return writer.wireType === reader.wireType && writer.base.startsWith("sint") === reader.base.startsWith("sint");
}
