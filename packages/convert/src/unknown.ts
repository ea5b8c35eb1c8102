import { createReader, readTag, skip } from "#runtime/binary";
import { MAX_DEPTH } from "#runtime/core";
import type { FormatOptions } from "./entries.js";
import type { Change } from "./prepare.js";
import { rewriter } from "./rewrite.js";

/** Protobuf's text formats drop unknown fields in silence, by their specifications. A conversion says so. */
export function unknownFieldWarner(
  format: string,
  { registry, maxDepth = MAX_DEPTH, onWarning }: FormatOptions,
): Change {
  return rewriter(({ typeName, messageSet }) => {
    const extensions = new Set(registry?.extensionsOf(typeName).map(({ field }) => field.number));
    // Every extension of a MessageSet is a group with the number 1.
    if (messageSet) extensions.add(1);
    return (record) => {
      const bytes = record.$unknown as Uint8Array | undefined;
      if (bytes === undefined) return record;
      const reader = createReader(bytes, maxDepth, true);
      while (reader.pos < bytes.length) {
        const tag = readTag(reader);
        if (!extensions.has(tag >>> 3)) {
          onWarning?.({ reason: `${format} cannot hold the unknown fields of ${typeName}` });
          break;
        }
        skip(reader, tag, bytes.length);
      }
      return record;
    };
  });
}
