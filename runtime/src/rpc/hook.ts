/**
 * Runs around every call, for authentication or logging. It must call `next` or throw.
 * `next` makes the call, once, and rejects with the `RpcError` that the call ends in.
 */
export type Hook<Context> = (context: Context, next: () => Promise<void>) => unknown;

/** The result of `work`, which a hook can prevent or replace by an error, but never turn into a success. */
export async function withHook<Context, T>(
  hook: Hook<Context> | undefined,
  context: Context,
  work: () => Promise<T>,
): Promise<T> {
  if (hook === undefined) return work();
  let result: Promise<T> | undefined;
  await hook(context, () => {
    const finished = (result ??= work()).then(() => {});
    // A hook that does not wait for the call must not bring the process down.
    finished.catch(() => {});
    return finished;
  });
  // Going on here would let in the callers that `if (allowed) return next()` means to keep out.
  if (result === undefined) throw new Error("the hook neither called next() nor threw");
  return result;
}
