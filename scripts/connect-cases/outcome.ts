// Makes a case's call, and holds what came of it to what the case expects.
import assert from "node:assert/strict";
import { RpcError } from "piqits/runtime/connect";
import type { Data } from "./suites.js";

export interface Outcome {
  readonly payloads: Data[];
  headers?: Headers;
  trailers?: Headers;
  error?: RpcError;
  readonly status?: number | undefined;
}

export async function observe(client: Data, streamType: string, inputs: Data[]): Promise<Outcome> {
  const outcome: Outcome = { payloads: [] };
  const options = {
    onHeaders: (headers: Headers) => (outcome.headers = headers),
    onTrailers: (trailers: Headers) => (outcome.trailers = trailers),
  };
  const calls: Record<string, () => Data> = {
    STREAM_TYPE_UNARY: () => [client.unary(inputs[0], options)],
    STREAM_TYPE_CLIENT_STREAM: () => [client.clientStream(inputs, options)],
    STREAM_TYPE_SERVER_STREAM: () => client.serverStream(inputs[0], options),
    STREAM_TYPE_HALF_DUPLEX_BIDI_STREAM: () => client.bidiStream(inputs, options),
  };
  try {
    for await (const { payload } of calls[streamType]!()) outcome.payloads.push(payload);
  } catch (error) {
    if (!(error instanceof RpcError)) throw error;
    outcome.error = error;
  }
  return outcome;
}

const hexOf = (payload: Data): string => Buffer.from(payload?.data ?? []).toString("hex");
const nameOf = (code: string): string => code.slice("CODE_".length).toLowerCase();

export function check(outcome: Outcome, expected: Data, otherCodes: string[]): void {
  const { error } = outcome;
  if (expected.error === undefined) assert.ifError(error);
  else {
    const codes = [expected.error.code, ...otherCodes].map(nameOf);
    assert(
      error && codes.includes(error.code),
      `expected ${codes.join(" or ")}, found ${error?.code}: ${error?.message}`,
    );
    if (expected.error.message !== undefined) assert.equal(error.message, expected.error.message);
    assert.deepEqual(error.details, expected.error.details);
  }
  assert.deepEqual(outcome.payloads.map(hexOf), expected.payloads.map(hexOf));
  if (expected.httpStatusCode !== undefined) assert.equal(outcome.status, expected.httpStatusCode);
  for (const { name, value } of expected.responseHeaders ?? [])
    assert.equal(outcome.headers?.get(name), value.join(", "));
  for (const { name, value } of expected.responseTrailers ?? [])
    assert.equal(outcome.trailers?.get(name), value.join(", "));
}
