import type { Client as Channel, Metadata, StatusObject } from "@grpc/grpc-js";
import { pb } from "../../binary/format.js";
import { reasonOf } from "../../core/errors.js";
import { printable } from "../../core/printable.js";
import type { AnyMethod, Service } from "../../core/service.js";
import type { Attempt } from "../client.js";
import { RpcError } from "../error.js";
import { entriesOf, metaOf } from "../metadata.js";
import { CODES, detailsOf } from "../status.js";
import { readAhead, streamsInput } from "../streams.js";
import { decode, encode, limitsOf, type ValueLimits } from "../values.js";
import { fromMetadata, toMetadata } from "./metadata.js";
import { Messages, definitionOf } from "./stream.js";

/** Sends one request, and gives the messages of its answer. */
export async function* exchange(
  channel: Channel,
  service: Service,
  method: AnyMethod,
  options: ValueLimits,
  { input, headers, deadline, onHeaders, onTrailers }: Attempt,
): AsyncGenerator {
  const encoding = { format: pb, options: limitsOf(options) };
  const gen = (value: unknown): Uint8Array => encode(method.input, value, encoding) as Uint8Array;
  const single = streamsInput(method) ? undefined : gen(input);
  const { path, requestSerialize, responseDeserialize } = definitionOf(service, method);
  let metadata: Metadata;
  try {
    metadata = toMetadata(entriesOf(headers));
  } catch (cause) {
    throw new RpcError("invalid_argument", reasonOf(cause), { cause });
  }
  deadline.check();
  let stream;
  try {
    stream = channel.makeBidiStreamRequest(path, requestSerialize, responseDeserialize, metadata, {
      deadline: deadline.due,
    });
  } catch (cause) {
    throw new RpcError("unavailable", reasonOf(cause), { cause });
  }
  const messages = new Messages(stream, deadline);

  /** What the caller's own code threw: its input stream, or a callback. */
  let fault: { readonly error: unknown } | undefined;
  let status: StatusObject | undefined;
  const cancel = (): void => stream.cancel();
  function abandon(error: unknown): void {
    if (status !== undefined) return;
    fault ??= { error };
    cancel();
  }
  deadline.signal.addEventListener("abort", cancel);
  // The status says the same, after the messages that came before it.
  stream.on("error", () => {});
  stream.on("status", (received: StatusObject) => {
    status = received;
    messages.stopWriting();
  });
  let hasHeaders = false;
  stream.on("metadata", (received: Metadata) => {
    hasHeaders = true;
    try {
      onHeaders?.(fromMetadata(received));
    } catch (error) {
      abandon(error);
    }
  });

  async function send(): Promise<void> {
    for await (const value of input as AsyncIterable<unknown>) if (!(await messages.write(gen(value)))) return;
    stream!.end();
  }
  if (single === undefined) send().catch(abandon);
  else stream.end(single);

  try {
    const read = readAhead(() => messages.read());
    for (let message; (message = await read());) {
      deadline.check();
      yield decode("response", method.output, message, encoding);
    }
    deadline.check();
    if (fault !== undefined) throw fault.error;
    // grpc-js ends the stream only once it has the status.
    const trailers = fromMetadata(status!.metadata);
    // An answer with no message may have one block for both. A status that grpc-js made itself has no content type.
    if (!hasHeaders && trailers.has("content-type")) onHeaders?.(new Headers(trailers));
    const error = status!.code === 0 ? undefined : errorOf(status!, trailers);
    onTrailers?.(trailers);
    if (error) throw error;
  } finally {
    deadline.signal.removeEventListener("abort", cancel);
    if (status === undefined) cancel();
  }
}

function errorOf({ code, details }: StatusObject, trailers: Headers): RpcError {
  const options = { meta: metaOf(trailers), details: detailsOf(trailers) };
  return new RpcError(CODES[code - 1] ?? "unknown", printable(details), options);
}
