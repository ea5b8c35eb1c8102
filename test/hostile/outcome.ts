import { isDeepStrictEqual, inspect } from "node:util";

/** A broken promise of the product's. `message` is the same for each input that breaks it; `detail` is not. */
export class Violation extends Error {
  constructor(message, detail = "") {
    super(message);
    this.detail = detail;
  }
}

/** Room for the 2 KiB of a foreign answer that an RPC client quotes. */
const MAX_MESSAGE = 2500;
const OUR_ERRORS = ["ParseError", "SourceError", "RpcError"];

/** Gives an error back if it is a proper refusal of the input, and throws it otherwise. */
export function refusal(error, names = OUR_ERRORS) {
  if (!(error instanceof Error && names.includes(error.name))) throw error;
  // A path is as long as `maxDepth` lets it be. The rest must not grow with the input.
  const length = error.message.length - (error.path?.length ?? 0);
  if (length > MAX_MESSAGE) throw new Violation("a very long message", error.message.slice(0, 200));
  if (error.name === "ParseError" && !(error.offset >= 0 || (error.line >= 1 && error.column >= 1))) {
    throw new Violation("an error with no place", error.message);
  }
  return error;
}

/** `{ value }`, or `{ error }` for a refusal. Only reading goes through this: what was read must be writable. */
export function attempt(read, names = OUR_ERRORS) {
  try {
    return { value: read() };
  } catch (error) {
    return { error: refusal(error, names) };
  }
}

export async function attemptAsync(read, names = OUR_ERRORS) {
  try {
    return { value: await read() };
  } catch (error) {
    return { error: refusal(error, names) };
  }
}

/** Throws a violation that shows where the two begin to differ. */
export function differ(promise, first, second) {
  const everything = { depth: null, breakLength: Infinity, compact: true, maxArrayLength: null, maxStringLength: null };
  const [a, b] = [first, second].map((value) => inspect(value, everything));
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const around = (text) => text.slice(Math.max(0, at - 80), at + 120);
  throw new Violation(promise, `${around(a)}\n${around(b)}`);
}

export function same(promise, first, second) {
  if (!isDeepStrictEqual(first, second)) differ(promise, first, second);
}

/** The bytes in pieces, whose size depends only on their length, so that a finding can be replayed. */
export function pieces(bytes) {
  const size = [1, 2, 3, 7, 50][bytes.length % 5] + (bytes.length >> 7);
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
}

export async function collect(values) {
  const all = [];
  for await (const value of values) all.push(value);
  return all;
}
