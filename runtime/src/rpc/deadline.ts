import { RpcError } from "./error.js";

/** A longer delay would make a timer fire at once. */
const MAX_DELAY = 2 ** 31 - 1;

const followers = /*@__PURE__*/ new WeakMap<AbortSignal, Set<() => void>>();

/** All the calls under one signal share a listener. With more than ten on it, Node would print a warning. */
function followersOf(signal: AbortSignal): Set<() => void> {
  let found = followers.get(signal);
  if (found === undefined) {
    followers.set(signal, (found = new Set()));
    signal.addEventListener("abort", () => found!.forEach((follow) => follow()));
  }
  return found;
}

/** The time that one call has: until a signal aborts or a timeout passes. Its `signal` has an `RpcError` as its reason. */
export class Deadline {
  /** In milliseconds since 1970, or `Infinity`. */
  readonly due: number;
  readonly #controller = new AbortController();
  readonly #waiting = new Set<(error: RpcError) => void>();
  readonly #parent: AbortSignal | undefined;
  readonly #timer: ReturnType<typeof setTimeout> | undefined;
  #error: RpcError | undefined;

  constructor(parent?: AbortSignal, timeoutMs = Infinity) {
    this.due = timeoutMs > MAX_DELAY ? Infinity : Date.now() + timeoutMs;
    this.#parent = parent;
    if (parent?.aborted) this.#follow();
    else if (parent !== undefined) followersOf(parent).add(this.#follow);
    if (this.due === Infinity) return;
    const expire = (): void => this.#stop(new RpcError("deadline_exceeded", `no answer within ${timeoutMs} ms`));
    if (timeoutMs > 0) this.#timer = setTimeout(expire, timeoutMs);
    else expire();
  }

  readonly #follow = (): void => {
    const cause: unknown = this.#parent?.reason;
    this.cancel((cause as Error | undefined)?.name === "TimeoutError", cause);
  };

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** Ends the call early, for want of time or of interest. */
  cancel(late: boolean, cause?: unknown): void {
    const message = late ? "the call timed out" : "the call was canceled";
    this.#stop(new RpcError(late ? "deadline_exceeded" : "canceled", message, { cause }));
  }

  #stop(error: RpcError): void {
    if (this.#error !== undefined) return;
    this.#error = error;
    this.release();
    for (const reject of this.#waiting) reject(error);
    // The signals of React Native, and of Safari before 15.4, keep no reason.
    if (!("reason" in this.signal)) Object.assign(this.signal, { reason: error });
    this.#controller.abort(error);
  }

  /** Throws if the call has been ended. */
  check(): void {
    if (this.#error !== undefined) throw this.#error;
  }

  /** Runs `work` if there is time left, and stops waiting for it when there is none, whether or not it heeds the signal. */
  race<T>(work: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.check();
      this.#waiting.add(reject);
      void work()
        .then(resolve, reject)
        .then(() => this.#waiting.delete(reject));
    });
  }

  /** Lets go of the timer and of the parent signal, which may outlive many calls. */
  release(): void {
    clearTimeout(this.#timer);
    if (this.#parent !== undefined) followers.get(this.#parent)?.delete(this.#follow);
  }
}
