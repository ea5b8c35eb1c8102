import { pb } from "../../binary/format.js";
import { fromUtf8, toUtf8 } from "../../binary/utf8.js";
import { MAX_BODY_BYTES } from "../body.js";
import { unavailable } from "../client.js";
import { RpcError } from "../error.js";
import { decode } from "../values.js";
import { PipeRequest, PipeResponse, replyOf } from "./messages.js";
import { genPacket, parsePackets, type Packet } from "./packet.js";
import type { Reply } from "./reply.js";

/** The caller's end of a pipe to a Piqi-RPC server. Pass it to `createClient` or `getSpecification`. */
export interface Pipe {
  /** Sends one request, in binary. */
  readonly request: (name: string, data: Uint8Array | undefined) => Promise<Reply>;
}

export interface PipeOptions {
  /** What the server writes, such as a child process's `stdout`. */
  readonly input: AsyncIterable<Uint8Array>;
  /** Sends bytes to the server. It may return a promise. */
  readonly write: (bytes: Uint8Array) => unknown;
  /** The largest response. Default: 4 MiB. Past it, the call ends with `resource_exhausted`. */
  readonly maxBodyBytes?: number | undefined;
}

/** No reference of ours is longer. Text that a server prints by mistake then shows at once, with no wait for more. */
const MAX_REFERENCE = 16;

/** Starts to read a server's answers. Calls may overlap; once the input has ended, they fail as `unavailable`. */
export function openPipe({ input, write, maxBodyBytes = MAX_BODY_BYTES }: PipeOptions): Pipe {
  /** By caller reference, oldest first. A call that timed out stays until it is answered. */
  const pending = new Map<string, (packet: Packet) => void>();
  let count = 0;
  let closed: RpcError | undefined;

  async function listen(): Promise<never> {
    for await (const packet of parsePackets(input, maxBodyBytes, MAX_REFERENCE)) {
      // A server that could not read a request has no reference to send back.
      const key = fromUtf8(packet.reference) || (pending.keys().next().value ?? "");
      const settle = pending.get(key);
      if (settle === undefined) throw new Error("it sent something that answers no request");
      pending.delete(key);
      settle(packet);
      if (packet.fault?.code === "malformed") throw packet.fault;
    }
    throw new Error("it closed the pipe");
  }

  listen().catch((error: unknown) => {
    closed = unavailable("the server", error);
    for (const settle of pending.values()) settle({ reference: new Uint8Array(0), fault: closed });
    pending.clear();
  });

  async function request(name: string, data: Uint8Array | undefined): Promise<Reply> {
    if (closed !== undefined) throw closed;
    const key = String(++count);
    const answer = new Promise<Packet>((resolve) => pending.set(key, resolve));
    try {
      await write(genPacket(toUtf8(key), PipeRequest.gen({ name, data })));
    } catch (error) {
      pending.delete(key);
      throw unavailable("the server", error);
    }
    const packet = await answer;
    if (packet.fault === undefined) {
      return replyOf(decode("response", PipeResponse, packet.payload, { format: pb }) as PipeResponse);
    }
    if (packet.fault.code !== "malformed") throw packet.fault;
    throw new RpcError("internal", `the response could not be read: ${packet.fault.message}`);
  }

  return { request };
}
