import type { Deadline } from "../deadline.js";
import { genEnvelopes, type Envelope } from "./envelope.js";

/** How far a handler may be ahead of its caller: one chunk, which is full at either of these. */
const MAX_MESSAGES = 64;
const MAX_BYTES = 16 * 1024;

/**
 * For how many microtasks a chunk waits for a further message. That is enough for a generator and its interceptors,
 * and is over before any timer or I/O has its turn. A write for each message would cost more than all the rest.
 */
const PATIENCE = 24;

/** The envelopes of a response, between the handler that writes them and the server that takes them at its own pace. */
export class ResponseBuffer {
  readonly #deadline: Deadline;
  #envelopes: Envelope[] = [];
  #size = 0;
  #ended = false;
  #wakeReader: (() => void) | undefined;
  #wakeWriter: (() => void) | undefined;

  constructor(deadline: Deadline) {
    this.#deadline = deadline;
  }

  get #full(): boolean {
    return this.#envelopes.length >= MAX_MESSAGES || this.#size >= MAX_BYTES;
  }

  /** Gives a promise to wait for, if there is no room for another. Throws once the call has been ended. */
  write(envelope: Envelope): Promise<void> | undefined {
    this.#deadline.check();
    this.#add(envelope);
    return this.#full ? this.#deadline.race(() => new Promise((resolve) => (this.#wakeWriter = resolve))) : undefined;
  }

  end(last: readonly Envelope[]): void {
    this.#ended = true;
    for (const envelope of last) this.#add(envelope);
  }

  /** The body, once it has a start: all its bytes if the call has ended by then, or else a stream. */
  async open(): Promise<Uint8Array | ReadableStream<Uint8Array>> {
    const first = await this.#take();
    if (this.#isDrained()) return first;
    let canceled = false;
    return new ReadableStream<Uint8Array>(
      {
        start: (controller) => controller.enqueue(first),
        pull: async (controller) => {
          const chunk = await this.#take();
          if (canceled) return;
          controller.enqueue(chunk);
          if (this.#isDrained()) controller.close();
        },
        cancel: (reason) => {
          canceled = true;
          if (!this.#ended) this.#deadline.cancel(false, reason);
        },
      },
      { highWaterMark: 0 },
    );
  }

  #isDrained(): boolean {
    return this.#ended && this.#envelopes.length === 0;
  }

  #add(envelope: Envelope): void {
    this.#size += envelope.data.length;
    if (this.#envelopes.push(envelope) === 1) this.#wakeReader?.();
  }

  async #take(): Promise<Uint8Array> {
    if (this.#envelopes.length === 0) await new Promise<void>((resolve) => (this.#wakeReader = resolve));
    for (let idle = 0; idle < PATIENCE && !this.#ended && !this.#full;) {
      const count = this.#envelopes.length;
      await undefined;
      idle = this.#envelopes.length > count ? 0 : idle + 1;
    }
    const chunk = genEnvelopes(this.#envelopes);
    this.#envelopes = [];
    this.#size = 0;
    this.#wakeWriter?.();
    this.#wakeReader = this.#wakeWriter = undefined;
    return chunk;
  }
}
