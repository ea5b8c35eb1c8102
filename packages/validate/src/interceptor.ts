import { toBinary } from "@bufbuild/protobuf";
import { violationsToProto } from "@bufbuild/protovalidate";
import { printableLine, type Schema } from "#runtime/core";
import { RpcError, type Interceptor } from "#runtime/rpc";
import { findViolations, toViolation } from "./validate.js";

/** How many violations an error's message spells out. */
const MAX_SPELLED = 5;

/** In gRPC, details share 8 KiB with the other trailers, and Base64 adds a third. Past that, a caller gets no code. */
const MAX_DETAIL_BYTES = 3000;

function check(schema: Schema, input: unknown): void {
  const found = findViolations(schema, input);
  if (found.length === 0) return;
  let value: Uint8Array;
  let count = found.length;
  do {
    const [violations, type] = violationsToProto(found.slice(0, count));
    value = toBinary(type, violations);
    count = Math.floor(count * Math.min(MAX_DETAIL_BYTES / value.length, 0.9));
  } while (value.length > MAX_DETAIL_BYTES);

  const spelled = found.slice(0, MAX_SPELLED).map((violation) => {
    const { path, rule, message } = toViolation(schema, violation);
    return [path && `${path}:`, message, rule && `[${rule}]`].filter(Boolean).join(" ");
  });
  if (found.length > MAX_SPELLED) spelled.push(`and ${found.length - MAX_SPELLED} more`);
  const details = [{ typeUrl: "type.googleapis.com/buf.validate.Violations", value }];
  throw new RpcError("invalid_argument", printableLine(spelled.join("; ")), { details });
}

/**
 * An interceptor that refuses an input that breaks a rule, as `invalid_argument` with `buf.validate.Violations` as its
 * detail. In a stream it checks each message as that is read.
 */
export function validating(): Interceptor {
  return async (call, next) => {
    const schema = call.definition.input?.schema;
    if (schema === undefined) return next(call);
    if (call.kind === "unary" || call.kind === "serverStream") {
      check(schema, call.input);
      return next(call);
    }
    const inputs = call.input;
    async function* checked(): AsyncGenerator {
      for await (const input of inputs) {
        check(schema!, input);
        yield input;
      }
    }
    return next({ ...call, input: checked() });
  };
}
