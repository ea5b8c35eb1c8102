import { reasonOf, show } from "../core/errors.js";
import { isBytes } from "../core/scalars.js";
import type { AnyMethod, MethodType, Service } from "../core/service.js";
import type { Deadline } from "./deadline.js";
import { CallError, RpcError, isErrorCode, type ErrorDetail } from "./error.js";
import { withHook, type Hook } from "./hook.js";
import { intercept, type Interceptor } from "./interceptor.js";
import { trailersOf, type Entry } from "./metadata.js";
import { encode, type Body, type Encoding, type ValueLimits } from "./values.js";

/** What a handler knows of its call in every protocol. */
export interface HandlerContext {
  /** The service's full name. */
  readonly service: string;
  /** The name that the caller asked for. A hook also sees names that the service lacks. */
  readonly method: string;
  /** The request's headers, or gRPC metadata. */
  readonly headers: Headers;
  /** Sent with the answer, also with an error. */
  readonly responseHeaders: Headers;
  /** Aborts when the caller has gone or the time is up. */
  readonly signal: AbortSignal;
  /** For the hook to leave things in, such as the user that it found. */
  readonly locals: Record<string, unknown>;
}

export interface ServerOptions<Context> extends ValueLimits {
  /** Runs around every call, before its input is read. */
  readonly hook?: Hook<Context> | undefined;
  /** Run inside the hook, around each method. Each sees the messages, and may change them or call again. */
  readonly interceptors?: readonly Interceptor<Context>[] | undefined;
  /** Called for each crash, of which the caller learns only "internal error". Default: `console.error`. */
  readonly onError?: ((error: unknown, context: Context) => unknown) | undefined;
}

/** With the limits that, in gRPC, the server and the caller set. */
export interface LimitedServerOptions<Context> extends ServerOptions<Context> {
  /** The largest request. Default: 4 MiB. A larger one is refused while it arrives. */
  readonly maxBodyBytes?: number | undefined;
  /** How long a call may take before it ends with `deadline_exceeded`. Default: no limit. */
  readonly timeoutMs?: number | undefined;
}

export interface Route {
  readonly method: AnyMethod;
  /** Throws `unimplemented` if the implementation lacks the method, or the protocol cannot carry it. */
  invoke(input: unknown, context: HandlerContext): unknown;
}

type Member = (input: unknown, context: HandlerContext) => unknown;

/** What every object has under a name such as `toString` or `constructor` implements nothing. */
function memberOf(implementation: object, key: string): Member | undefined {
  const member: unknown = Reflect.get(implementation, key);
  if (typeof member !== "function" || member === Reflect.get({}, key)) return undefined;
  return member.prototype === Object.getPrototypeOf(implementation) && key === "constructor"
    ? undefined
    : (member as Member);
}

/** The methods by their names on the wire. A `Map`, so that `constructor` is no route. */
export function routesOf<Context extends HandlerContext>(
  service: Service,
  implementation: object,
  carries: (method: AnyMethod) => boolean,
  { interceptors }: ServerOptions<Context>,
): Map<string, Route> {
  const routes = new Map<string, Route>();
  for (const [key, method] of Object.entries(service.methods)) {
    function call(input: unknown, context: HandlerContext): unknown {
      const member = carries(method) ? memberOf(implementation, key) : undefined;
      if (member === undefined) throw new RpcError("unimplemented", `${method.name} is not implemented`);
      // The input may have taken until after the deadline to arrive.
      if (context.signal.aborted) throw context.signal.reason;
      return member.call(implementation, input, context);
    }
    function invoke(given: unknown, context: HandlerContext): unknown {
      if (interceptors === undefined || !carries(method)) return call(given, context);
      // Some hosts do not let a request's headers be changed.
      const seen = { ...context, headers: new Headers(context.headers) } as Context;
      return intercept(interceptors, method, seen, given, (input, headers) =>
        call(input, Object.assign(context, { headers })),
      );
    }
    routes.set(method.name, { method, invoke });
  }
  return routes;
}

export function contextOf(service: Service, method: string, headers: Headers, deadline: Deadline): HandlerContext {
  const { signal } = deadline;
  return { service: service.typeName, method, headers, responseHeaders: new Headers(), signal, locals: {} };
}

/** A handler gave a value that does not fit its type. */
export class InvalidOutput extends Error {
  override readonly name = "InvalidOutput";
}

export function encodeOutput(type: MethodType | undefined, value: unknown, encoding: Encoding): Body {
  try {
    return encode(type, value, encoding);
  } catch (cause) {
    throw new InvalidOutput(`the handler's output could not be written: ${reasonOf(cause)}`, { cause });
  }
}

function logCrash(error: unknown, { service, method }: HandlerContext): void {
  console.error("%s: %s failed:", service, show(method), error);
}

/** Tells the server's owner. A fault in the owner's own function is printed, and the server goes on. */
export async function report<Context extends HandlerContext>(
  error: unknown,
  context: Context,
  { onError = logCrash }: ServerOptions<Context>,
): Promise<void> {
  try {
    await onError(error, context);
  } catch (failure) {
    logCrash(failure, context);
  }
}

function isDetail(detail: ErrorDetail | undefined): boolean {
  return typeof detail?.typeUrl === "string" && isBytes(detail.value);
}

/** The trailers that a call ends with, and its error. What cannot be sent is left out, and reported. */
export function conclude<Context extends HandlerContext & { readonly responseTrailers: Headers }>(
  context: Context,
  options: ServerOptions<Context>,
  failure: RpcError | undefined,
): { trailers: readonly Entry[]; error: RpcError | undefined } {
  let error = failure;
  if (error !== undefined && !(Array.isArray(error.details) && error.details.every(isDetail))) {
    const cause = new TypeError("an error's details must be a list of Any, such as anyPack gives", { cause: error });
    void report(cause, context, options);
    error = new RpcError(error.code, error.message, { meta: error.meta });
  }
  try {
    return { trailers: trailersOf(context.responseTrailers, error?.meta), error };
  } catch (cause) {
    void report(cause, context, options);
    return { trailers: [], error: error ?? new RpcError("internal", "internal error", { cause }) };
  }
}

/** Runs one call inside the hook and the deadline. Whatever goes wrong, it rejects with an error fit for the caller. */
export async function serve<Context extends HandlerContext, T>(
  context: Context,
  options: ServerOptions<Context>,
  deadline: Deadline,
  work: () => Promise<T>,
): Promise<T> {
  function conceal(error: unknown): never {
    if (error instanceof RpcError && !(error instanceof CallError) && isErrorCode(error.code)) throw error;
    const { aborted, reason } = context.signal;
    // Work that stops because its signal told it to has not crashed.
    const { name, cause } = Object(error) as Partial<Error>;
    if (aborted && (name === "AbortError" || cause === reason)) throw reason;
    void report(error, context, options);
    const status = error instanceof InvalidOutput ? 502 : undefined;
    throw new RpcError("internal", "internal error", { cause: error, status });
  }

  const call = (): Promise<T> => deadline.race(() => work().catch(conceal));
  try {
    if (options.hook === undefined) return await call();
    return await deadline.race(() => withHook(options.hook, context, call).catch(conceal));
  } finally {
    deadline.release();
  }
}
