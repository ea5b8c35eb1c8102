import { SourceError } from "#ir";
import { pb } from "#runtime/binary";
import { ParseError, type Draft } from "#runtime/core";
import { piq } from "#runtime/formats/piq";
import type { Warning } from "#runtime/formats/text";
import { PIQI_ANY, type PiqiAny } from "#runtime/modules";
import type { ReadContext } from "./entries.js";
import type { Change } from "./prepare.js";
import { rewriter } from "./rewrite.js";

/**
 * Gives its binary form to each `piqi-any` that has only a type and Piq text, as the extended form in JSON or XML may.
 * The runtime's readers of those leave it as text, so that no bundle has to hold the Piq parser too.
 */
export function piqAnyEncoder({ registry, maxDepth, onWarning, strict }: ReadContext): Change {
  const options = {
    registry,
    maxDepth,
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
      if (!(error instanceof ParseError)) throw error;
      throw new SourceError(`the Piq text of a piqi-any holds no valid ${type}: ${error.message}`);
    }
  }
  return rewriter(({ typeName }) => (typeName === PIQI_ANY ? encode : undefined));
}
