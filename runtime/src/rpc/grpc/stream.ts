import type { MethodDefinition } from "@grpc/grpc-js";
import type { AnyMethod, Service } from "../../core/service.js";
import type { Deadline } from "../deadline.js";

/** gRPC has no declared errors. */
export function carries(method: AnyMethod): boolean {
  return method.error === undefined;
}

const toBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
/** A parsed `bytes` field is a view of its input, and must be no `Buffer` here when it is none elsewhere. */
const toBytes = (buffer: Buffer): Uint8Array => new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);

/**
 * On the wire every call is two streams of messages, so grpc-js is asked for just that, in bytes. One path then serves
 * all four kinds, and the hook runs before any input is read.
 */
export function definitionOf(service: Service, method: AnyMethod): MethodDefinition<Uint8Array, Uint8Array> {
  return {
    path: `/${service.typeName}/${method.name}`,
    requestStream: true,
    responseStream: true,
    requestSerialize: toBuffer,
    responseSerialize: toBuffer,
    requestDeserialize: toBytes,
    responseDeserialize: toBytes,
  };
}

/** What both sides use of a call of grpc-js. */
interface Duplex {
  read(): unknown;
  write(message: Uint8Array): boolean;
  on(event: "readable" | "end" | "drain", listener: () => void): unknown;
}

/** The messages of a call, each way at the pace of the slower side. Every wait ends when the deadline does. */
export class Messages {
  readonly #stream: Duplex;
  readonly #deadline: Deadline;
  #ended = false;
  #writable = true;
  #wakeReader: (() => void) | undefined;
  #wakeWriter: (() => void) | undefined;

  constructor(stream: Duplex, deadline: Deadline) {
    this.#stream = stream;
    this.#deadline = deadline;
    stream.on("readable", () => this.#wakeReader?.());
    stream.on("drain", () => this.#wakeWriter?.());
    stream.on("end", () => {
      this.#ended = true;
      this.#wakeReader?.();
    });
  }

  /** The next message, or `undefined` after the last. */
  async read(): Promise<Uint8Array | undefined> {
    for (;;) {
      this.#deadline.check();
      const message = this.#stream.read() as Uint8Array | null;
      if (message !== null) return message;
      if (this.#ended) return undefined;
      await this.#deadline.race(() => new Promise<void>((resolve) => (this.#wakeReader = resolve)));
    }
  }

  /** Resolves when there is room for another message, or to `false` if the call takes no more. */
  async write(message: Uint8Array): Promise<boolean> {
    this.#deadline.check();
    if (this.#writable && !this.#stream.write(message)) {
      await this.#deadline.race(() => new Promise<void>((resolve) => (this.#wakeWriter = resolve)));
    }
    return this.#writable;
  }

  stopWriting(): void {
    this.#writable = false;
    this.#wakeWriter?.();
  }
}
