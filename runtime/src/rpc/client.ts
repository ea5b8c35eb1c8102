import { reasonOf } from "../core/errors.js";
import { printableLine } from "../core/printable.js";
import type { AnyMethod, Service } from "../core/service.js";
import { Deadline } from "./deadline.js";
import { CallError, RpcError } from "./error.js";
import { withHook, type Hook } from "./hook.js";
import { intercept, type Interceptor, type InterceptorContext } from "./interceptor.js";
import { entriesOf } from "./metadata.js";
import type { ValueLimits } from "./values.js";

export type HeadersInput = ConstructorParameters<typeof Headers>[0];

/** The second argument of a client's methods. */
export interface CallOptions {
  /** Added to the client's own, and put in place of those of the same name. */
  readonly headers?: HeadersInput;
  /** Ends the call with the code `canceled`. */
  readonly signal?: AbortSignal | undefined;
  /** Ends the call with the code `deadline_exceeded`. Default: the client's. */
  readonly timeoutMs?: number | undefined;
  /** Receives the response's headers, also those of an error. */
  readonly onHeaders?: ((headers: Headers) => void) | undefined;
}

/** The second argument of a client's methods. The timeout reaches the server as the call's deadline. */
export interface CallOptionsWithTrailers extends CallOptions {
  /** Receives the trailers, also those of an error. */
  readonly onTrailers?: ((trailers: Headers) => void) | undefined;
}

/** What a client's hook knows of a call. */
export interface ClientContext {
  /** The service's full name. */
  readonly service: string;
  /** The method's name on the wire. */
  readonly method: string;
  /** The request's headers. The hook may change them before it calls `next`. */
  readonly headers: Headers;
  readonly signal: AbortSignal;
}

/** What a client's interceptors know of a call. */
export interface ClientInterceptorContext extends InterceptorContext {
  /** Those of the latest answer, once it has ended. Twirp and Piqi-RPC have none. */
  readonly responseTrailers: Headers;
}

export interface CommonClientOptions extends ValueLimits {
  /** Sent with every call. */
  readonly headers?: HeadersInput;
  /** How long a call may take. Default: no limit. */
  readonly timeoutMs?: number | undefined;
  /** Runs around every call. */
  readonly hook?: Hook<ClientContext> | undefined;
  /** Run inside the hook and the deadline. Each sees the messages, and may change them or call again. */
  readonly interceptors?: readonly Interceptor<ClientInterceptorContext>[] | undefined;
  /** The largest response. Default: 4 MiB. Past it, the call ends with `resource_exhausted`. */
  readonly maxBodyBytes?: number | undefined;
}

/** An object with a function for each method. None uses `this`. */
export function clientOf<Options>(
  service: Service,
  carries: (method: AnyMethod) => boolean,
  functionFor: (method: AnyMethod) => (input: unknown, options?: Options) => unknown,
): object {
  const entries = Object.entries(service.methods).map(([key, method]) => {
    const refuse = (): Promise<never> =>
      Promise.reject(new CallError("unimplemented", `this protocol cannot carry ${method.name}`));
    return [key, carries(method) ? functionFor(method) : refuse];
  });
  return Object.fromEntries(entries) as object;
}

/** One request of a call. An interceptor may make several. */
export interface Attempt extends Pick<CallOptionsWithTrailers, "onHeaders" | "onTrailers"> {
  readonly input: unknown;
  readonly headers: Headers;
  readonly deadline: Deadline;
}

/** One call of a client, from its options to its end. */
export class Call {
  readonly #deadline: Deadline;
  readonly #context: ClientContext;
  readonly #client: CommonClientOptions;
  readonly #options: CallOptionsWithTrailers;

  constructor(service: string, method: string, client: CommonClientOptions, options: CallOptionsWithTrailers) {
    const headers = mergeHeaders(client.headers, options.headers);
    this.#deadline = new Deadline(options.signal, options.timeoutMs ?? client.timeoutMs);
    this.#context = { service, method, headers, signal: this.#deadline.signal };
    this.#client = client;
    this.#options = options;
  }

  /** Makes a call that has one output. Without a method, there are no messages for interceptors to see. */
  one<T>(method: AnyMethod | undefined, input: unknown, send: (attempt: Attempt) => Promise<T>): Promise<T> {
    const guarded = (attempt: Attempt): Promise<T> => this.#deadline.race(() => send(attempt));
    return this.#run(async () => this.#send(method, input, guarded) as T);
  }

  /** Makes a call that has a stream of them. To the hook, it lasts until the last has been read. */
  async *many(method: AnyMethod, input: unknown, send: (attempt: Attempt) => AsyncIterable<unknown>): AsyncGenerator {
    const deadline = this.#deadline;
    let start: (ending: Ending) => void;
    const started = new Promise<Ending>((resolve) => (start = resolve));
    const finished = this.#run(() => new Promise<undefined>((resolve, reject) => start({ resolve, reject })));
    // Without `next`, the hook can only have failed.
    const ending = (await Promise.race([started, finished]))!;
    try {
      const outputs = this.#send(method, input, send) as AsyncGenerator;
      // A protocol heeds the deadline. An interceptor may not.
      yield* this.#client.interceptors ? within(deadline, outputs) : outputs;
    } catch (error) {
      ending.reject(error);
    } finally {
      ending.resolve(undefined);
      // A reader that leaves its loop waits for the hook, but has no use for an error.
      await finished.catch(() => {});
    }
    await finished;
  }

  /** Runs `work` inside the hook and the deadline. */
  async #run<T>(work: () => Promise<T>): Promise<T> {
    const deadline = this.#deadline;
    try {
      return await deadline.race(() => withHook(this.#client.hook, this.#context, () => deadline.race(work)));
    } catch (error) {
      // The same error, now marked as the failure of a call that this program made.
      throw error instanceof RpcError ? new CallError(error.code, error.message, error) : error;
    } finally {
      deadline.release();
    }
  }

  #send(method: AnyMethod | undefined, given: unknown, send: (attempt: Attempt) => unknown): unknown {
    const deadline = this.#deadline;
    const { interceptors } = this.#client;
    const { onHeaders, onTrailers } = this.#options;
    if (!interceptors || !method) {
      return send({ input: given, headers: this.#context.headers, deadline, onHeaders, onTrailers });
    }
    const context = { ...this.#context, responseHeaders: new Headers(), responseTrailers: new Headers() };
    return intercept(interceptors, method, context, given, (input, headers) =>
      send({
        input,
        // A protocol adds its own, which the next attempt must not inherit.
        headers: mergeHeaders(headers),
        deadline,
        onHeaders: copyInto(context.responseHeaders, onHeaders),
        onTrailers: copyInto(context.responseTrailers, onTrailers),
      }),
    );
  }
}

interface Ending {
  resolve(nothing: undefined): void;
  reject(error: unknown): void;
}

/** A stream whose every wait ends when the deadline does. */
async function* within(deadline: Deadline, stream: AsyncGenerator): AsyncGenerator {
  try {
    for (let next; !(next = await deadline.race(() => stream.next())).done;) yield next.value;
  } finally {
    stream.return(undefined).catch(() => {});
  }
}

/** Empties `target`, and gives a function that fills it and then tells the caller. */
function copyInto(target: Headers, listener: CallOptions["onHeaders"]): (headers: Headers) => void {
  for (const [name] of entriesOf(target)) target.delete(name);
  return (headers) => {
    headers.forEach((value, name) => target.append(name, value));
    listener?.(headers);
  };
}

function mergeHeaders(common: HeadersInput, perCall?: HeadersInput): Headers {
  try {
    const headers = new Headers(common);
    if (perCall === undefined) return headers;
    // `set-cookie` comes once for each value.
    const entries = entriesOf(new Headers(perCall));
    for (const [name] of entries) headers.delete(name);
    for (const [name, value] of entries) headers.append(name, value);
    return headers;
  } catch (cause) {
    throw badHeader(cause);
  }
}

/** The message does not quote the value, which may be a secret. */
export function badHeader(cause?: unknown): RpcError {
  return new CallError("invalid_argument", "a header has a character that HTTP does not allow", { cause });
}

/** A connection that could not be made, or broke. `fetch` keeps the telling part in its error's cause. */
export function unavailable(place: string, cause: unknown): RpcError {
  const inner = (cause as Error | undefined)?.cause || cause;
  const reason = printableLine(reasonOf(inner) || reasonOf(cause));
  return new RpcError("unavailable", `no answer from ${place}: ${reason}`, { cause });
}
