import { Client as Channel, credentials } from "@grpc/grpc-js";
import type { ChannelCredentials, ClientOptions as ChannelOptions, Metadata, StatusObject } from "@grpc/grpc-js";
import { pb } from "../../binary/format.js";
import { reasonOf } from "../../core/errors.js";
import type { AnyMethod, Method, Service } from "../../core/service.js";
import { MAX_BODY_BYTES } from "../body.js";
import { Call, clientOf, type CallOptions as CommonCallOptions, type CommonClientOptions } from "../client.js";
import { RpcError } from "../error.js";
import type { ClientOf } from "../types.js";
import { decode, encode, limitsOf } from "../values.js";
import { fromMetadata, toMetadata } from "./metadata.js";
import { errorOf } from "./status.js";
import { Messages, carries, definitionOf, only, streamsInput, streamsOutput } from "./stream.js";

/** The second argument of a client's methods. The timeout reaches the server as the call's deadline. */
export interface CallOptions extends CommonCallOptions {
  /** Receives the trailers, also those of an error. */
  readonly onTrailers?: ((trailers: Headers) => void) | undefined;
}

/** A function for each method of a service. */
export type Client<S extends Service> = ClientOf<S, Method, CallOptions>;

export interface ClientOptions extends CommonClientOptions {
  /** `http://host:port` for plain text, `https://host:port` for TLS, or any target of grpc-js with `credentials`. */
  readonly baseUrl: string | URL;
  /** Default: by the URL's scheme. */
  readonly credentials?: ChannelCredentials | undefined;
  /** Passed to grpc-js. */
  readonly channelOptions?: ChannelOptions | undefined;
}

/** Kept beside the clients, since any property of theirs could be a method's name. */
const channels = /*@__PURE__*/ new WeakMap<object, Channel>();

/** Makes a gRPC client. It connects at its first call; a call that returns a stream starts when that is first read. */
export function createClient<S extends Service>(service: S, options: ClientOptions): Client<S> {
  const channel = openChannel(options);
  const client = clientOf<CallOptions>(service, carries, (method) => (input, callOptions = {}) => {
    const setting = { channel, service, method, options, callOptions };
    return (streamsOutput(method) ? callForStream : callForOne)(setting, input);
  });
  channels.set(client, channel);
  return client as Client<S>;
}

/** Closes a client's connection once the calls in progress have ended. */
export function closeClient(client: object): void {
  const channel = channels.get(client);
  if (channel === undefined) throw new TypeError("not a client that createClient made");
  channel.close();
}

function openChannel({
  baseUrl,
  credentials: given,
  channelOptions,
  maxBodyBytes = MAX_BODY_BYTES,
}: ClientOptions): Channel {
  const limit = Number.isFinite(maxBodyBytes) ? maxBodyBytes : -1;
  const options = { "grpc.max_receive_message_length": limit, ...channelOptions };
  const target = String(baseUrl);
  if (!/^https?:\/\//i.test(target)) {
    if (given !== undefined) return new Channel(target, given, options);
    throw new TypeError(`the baseUrl must start with http:// or https://, or come with credentials: ${target}`);
  }
  const { protocol, hostname, port, pathname } = new URL(target);
  if (pathname !== "/") throw new TypeError(`a gRPC baseUrl has no path: ${target}`);
  const secure = protocol === "https:";
  const chosen = given ?? (secure ? credentials.createSsl() : credentials.createInsecure());
  return new Channel(`${hostname}:${port || (secure ? 443 : 80)}`, chosen, options);
}

interface Setting {
  readonly channel: Channel;
  readonly service: Service;
  readonly method: AnyMethod;
  readonly options: ClientOptions;
  readonly callOptions: CallOptions;
}

function begin({ service, method, options, callOptions }: Setting): Call {
  return new Call(service.typeName, method.name, options, callOptions);
}

async function callForOne(setting: Setting, input: unknown): Promise<unknown> {
  const call = begin(setting);
  return call.run(() => only("response", exchange(setting, call, input)));
}

/** To the hook, the call lasts until the last of its outputs has been read. */
async function* callForStream(setting: Setting, input: unknown): AsyncGenerator {
  const call = begin(setting);
  let start: (ending: Ending) => void;
  const started = new Promise<Ending>((resolve) => (start = resolve));
  const finished = call.run(() => new Promise<undefined>((resolve, reject) => start({ resolve, reject })));
  // Without `next`, the hook can only have failed.
  const ending = (await Promise.race([started, finished]))!;
  try {
    yield* exchange(setting, call, input);
  } catch (error) {
    ending.reject(error);
  } finally {
    ending.resolve(undefined);
    // A reader that leaves its loop waits for the hook, but has no use for an error.
    await finished.catch(() => {});
  }
  await finished;
}

interface Ending {
  resolve(nothing: undefined): void;
  reject(error: unknown): void;
}

async function* exchange(setting: Setting, { context, deadline }: Call, input: unknown): AsyncGenerator {
  const { channel, service, method, options, callOptions } = setting;
  const encoding = { format: pb, options: limitsOf(options) };
  const gen = (value: unknown): Uint8Array => encode(method.input, value, encoding) as Uint8Array;
  const single = streamsInput(method) ? undefined : gen(input);
  const { path, requestSerialize, responseDeserialize } = definitionOf(service, method);
  let metadata: Metadata;
  try {
    metadata = toMetadata(context.headers);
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
  context.signal.addEventListener("abort", cancel);
  // The status says the same, after the messages that came before it.
  stream.on("error", () => {});
  stream.on("status", (received: StatusObject) => {
    status = received;
    messages.stopWriting();
  });
  stream.on("metadata", (headers: Metadata) => {
    try {
      callOptions.onHeaders?.(fromMetadata(headers));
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
    for (let message; (message = await messages.read());) yield decode("response", method.output, message, encoding);
    if (fault !== undefined) throw fault.error;
    // grpc-js ends the stream only once it has the status.
    callOptions.onTrailers?.(fromMetadata(status!.metadata));
    if (status!.code !== 0) throw errorOf(status!);
  } finally {
    if (status === undefined) cancel();
  }
}
