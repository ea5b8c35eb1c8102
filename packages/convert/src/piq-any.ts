import { SourceError } from "#ir";
import { pb } from "#runtime/binary";
import { GenError, ParseError, type Draft } from "#runtime/core";
import { piq } from "#runtime/formats/piq";
import type { Warning } from "#runtime/formats/text";
import { PIQI_ANY, type PiqiAny } from "#runtime/modules";
import type { ReadContext } from "./entries.js";
import type { Change } from "./prepare.js";
import { rewriter } from "./rewrite.js";
import { PIQI } from "./types.js";

/**
 * Gives its binary form to each `piqi-any` that has only a type and Piq text, as the extended form in JSON or XML may.
 * The runtime's readers of those leave it as text, so that no bundle has to hold the Piq parser too.
 */
export function piqAnyEncoder({ registry, maxDepth, onWarning, strict }: ReadContext): Change {
  const options = {
    registry,
    maxDepth,
    // The text may have been written in either mode.
    relaxed: true,
    ignoreUnknown: !strict,
    onWarning: ({ reason }: Warning) => onWarning?.({ reason }),
  };
  function encode(any: Draft): Draft {
    const { type, protobuf, piq: text }: PiqiAny = any;
    if (type === undefined || text === undefined || protobuf !== undefined) return any;
    const schema = registry?.findType(type);
    if (schema === undefined) return any;
    try {
      return { type, protobuf: pb.gen(schema, piq.parse(schema, text, options), options) };
    } catch (error) {
      // Binary cannot hold the value, so it stays text, as it does when it is read from Piq.
      if (error instanceof GenError) return any;
      if (!(error instanceof ParseError)) throw error;
      throw new SourceError(`the Piq text of a piqi-any holds no valid ${type}: ${error.message}`);
    }
  }
  const rewrite = rewriter(({ typeName }) => (typeName === PIQI_ANY ? encode : undefined));
  // A module's defaults are of its own types, and the loader reads them once it has those.
  return (schema, value) => (schema.typeName === PIQI ? value : rewrite(schema, value));
}
