import { reasonOf } from "../core/errors.js";
import type { AnyMethod, Service } from "../core/service.js";
import { Deadline } from "./deadline.js";
import { CallError, RpcError } from "./error.js";
import { withHook, type Hook } from "./hook.js";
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

export interface CommonClientOptions extends ValueLimits {
  /** Sent with every call. */
  readonly headers?: HeadersInput;
  /** How long a call may take. Default: no limit. */
  readonly timeoutMs?: number | undefined;
  /** Runs around every call. */
  readonly hook?: Hook<ClientContext> | undefined;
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

/** One call of a client, from its options to its end. */
export class Call {
  readonly deadline: Deadline;
  readonly context: ClientContext;
  readonly #hook: Hook<ClientContext> | undefined;

  constructor(service: string, method: string, client: CommonClientOptions, options: CallOptions) {
    const headers = mergeHeaders(client.headers, options.headers);
    this.deadline = new Deadline(options.signal, options.timeoutMs ?? client.timeoutMs);
    this.context = { service, method, headers, signal: this.deadline.signal };
    this.#hook = client.hook;
  }

  /** Runs `work` inside the hook and the deadline. */
  async run<T>(work: () => Promise<T>): Promise<T> {
    const { deadline } = this;
    try {
      return await deadline.race(() => withHook(this.#hook, this.context, () => deadline.race(work)));
    } catch (error) {
      // The same error, now marked as the failure of a call that this program made.
      throw error instanceof RpcError ? new CallError(error.code, error.message, error) : error;
    } finally {
      deadline.release();
    }
  }
}

function mergeHeaders(common: HeadersInput, perCall: HeadersInput): Headers {
  try {
    const headers = new Headers(common);
    if (perCall !== undefined) new Headers(perCall).forEach((value, name) => headers.set(name, value));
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
  return new RpcError("unavailable", `no answer from ${place}: ${reasonOf(inner) || reasonOf(cause)}`, { cause });
}
