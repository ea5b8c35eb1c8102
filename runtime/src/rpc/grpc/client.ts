import { Client as Channel, credentials } from "@grpc/grpc-js";
import type { ChannelCredentials, ClientOptions as ChannelOptions } from "@grpc/grpc-js";
import type { Method, Service } from "../../core/service.js";
import { MAX_BODY_BYTES } from "../body.js";
import {
  Call,
  clientOf,
  type Attempt,
  type CallOptionsWithTrailers as CallOptions,
  type CommonClientOptions,
} from "../client.js";
import { RpcError } from "../error.js";
import { only, streamsOutput } from "../streams.js";
import type { ClientOf } from "../types.js";
import { exchange } from "./exchange.js";
import { carries } from "./stream.js";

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

/** A channel, which closes only when no call needs it: grpc-js would fail those that are still connecting. */
class Connection {
  readonly channel: Channel;
  #calls = 0;
  #closing = false;

  constructor(channel: Channel) {
    this.channel = channel;
  }

  /** Counts a call from now until `end`. Returns whether the connection still takes calls. */
  begin(): boolean {
    this.#calls++;
    return !this.#closing;
  }

  end(): void {
    if (--this.#calls === 0 && this.#closing) this.channel.close();
  }

  close(): void {
    if (this.#closing) return;
    this.#closing = true;
    if (this.#calls === 0) this.channel.close();
  }
}

/** Kept beside the clients, since any property of theirs could be a method's name. */
const connections = /*@__PURE__*/ new WeakMap<object, Connection>();

/** Makes a gRPC client. It connects at its first call; a call that returns a stream starts when that is first read. */
export function createClient<S extends Service>(service: S, options: ClientOptions): Client<S> {
  const connection = new Connection(openChannel(options));

  const client = clientOf<CallOptions>(service, carries, (method) => {
    const send = (open: boolean, attempt: Attempt): AsyncGenerator => {
      if (!open) throw new RpcError("unavailable", "the client has been closed");
      return exchange(connection.channel, service, method, options, attempt);
    };
    async function callForOne(input: unknown, callOptions: CallOptions = {}): Promise<unknown> {
      const open = connection.begin();
      try {
        const call = new Call(service.typeName, method.name, options, callOptions);
        return await call.one(method, input, async (attempt) => only("response", send(open, attempt)));
      } finally {
        connection.end();
      }
    }
    async function* callForStream(input: unknown, callOptions: CallOptions = {}): AsyncGenerator {
      const open = connection.begin();
      try {
        const call = new Call(service.typeName, method.name, options, callOptions);
        yield* call.many(method, input, (attempt) => send(open, attempt));
      } finally {
        connection.end();
      }
    }
    return streamsOutput(method) ? callForStream : callForOne;
  });
  connections.set(client, connection);
  return client as Client<S>;
}

/** Closes a client's connection once the calls in progress have ended. Later calls fail as `unavailable`. */
export function closeClient(client: object): void {
  const connection = connections.get(client);
  if (connection === undefined) throw new TypeError("not a client that createClient made");
  connection.close();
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
