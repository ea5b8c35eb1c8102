import { RpcError, isErrorCode, type ErrorCode } from "./error.js";
import type { Interceptor } from "./interceptor.js";

export interface RetryOptions {
  /** How often to try at most, the first time included. */
  readonly attempts: number;
  /** The failures after which to try again. Default: `unavailable`. */
  readonly codes?: readonly ErrorCode[] | undefined;
  /** The longest first wait. It doubles with each attempt. Default: 100. */
  readonly initialDelayMs?: number | undefined;
  /** Where the doubling stops. Default: 5000. */
  readonly maxDelayMs?: number | undefined;
}

/** An interceptor that makes a unary call again when it fails. A stream passes through it untouched. */
export function retry({
  attempts,
  codes = ["unavailable"],
  initialDelayMs = 100,
  maxDelayMs = 5000,
}: RetryOptions): Interceptor {
  if (!(attempts >= 1) || Math.floor(attempts) !== attempts) {
    throw new RangeError(`retry: attempts must be a whole number from 1 on, not ${attempts}`);
  }
  for (const code of codes) if (!isErrorCode(code)) throw new TypeError(`retry: "${code}" is no error code`);

  return async (call, next) => {
    if (call.kind !== "unary") return next(call);
    for (let attempt = 1, delay = initialDelayMs; ; attempt++, delay *= 2) {
      try {
        // Each attempt has its own headers, so that what a later interceptor appends does not pile up.
        return await next({ ...call, headers: new Headers(call.headers) });
      } catch (error) {
        if (attempt >= attempts || !(error instanceof RpcError) || !codes.includes(error.code)) throw error;
      }
      // Between a half and the whole of the delay, so that callers who failed together do not come back together.
      await sleep((Math.min(delay, maxDelayMs) * (1 + Math.random())) / 2, call.signal);
    }
  };
}

/** Rejects with the signal's reason when that aborts. */
function sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    function end(): void {
      clearTimeout(timer);
      signal.removeEventListener("abort", end);
      if (signal.aborted) reject(signal.reason);
      else resolve();
    }
    const timer = setTimeout(end, milliseconds);
    signal.addEventListener("abort", end);
    if (signal.aborted) end();
  });
}
