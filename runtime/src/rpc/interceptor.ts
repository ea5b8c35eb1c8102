import type { AnyMethod, MethodType } from "../core/service.js";
import { streamsInput, streamsOutput, type Stream } from "./streams.js";
import { valueOf } from "./values.js";

/** What an interceptor knows of a call on either side, in every protocol. */
export interface InterceptorContext {
  /** The service's full name. */
  readonly service: string;
  /** The method's name in the schema. */
  readonly method: string;
  /** The request's headers. Change them, or give `next` others. */
  readonly headers: Headers;
  /** On a handler, those to send. On a client, those of the latest answer. */
  readonly responseHeaders: Headers;
  /** Aborts when the call has been canceled or its time is up. */
  readonly signal: AbortSignal;
}

type Input =
  | { readonly kind: "unary"; readonly input: unknown }
  | { readonly kind: "serverStream"; readonly input: unknown }
  | { readonly kind: "clientStream"; readonly input: AsyncIterable<unknown> }
  | { readonly kind: "bidiStream"; readonly input: AsyncIterable<unknown> };

/** A call with its `input`: a message, or a stream of them, as its `kind` says. */
export type InterceptedCall<Context = InterceptorContext> = Context &
  Input & {
    /** The method as the service describes it, with the modules of its input and output. */
    readonly definition: AnyMethod;
  };

/**
 * Makes the call with this `input` and these `headers`, each time that it is called. It gives the output: a message,
 * or a stream of them once that has its first message or has ended. So a call that is refused rejects here.
 */
export type Next<Context = InterceptorContext> = <Call extends InterceptedCall<Context>>(
  call: Call,
) => Promise<Call["kind"] extends "serverStream" | "bidiStream" ? AsyncIterable<unknown> : unknown>;

// Without `in`, the compiler would let a client take one that needs a handler's context.
/** Stands between a call and its answer, and gives the output. The first of a list is the outermost. */
export type Interceptor<in Context = InterceptorContext> = (
  call: InterceptedCall<Context>,
  next: Next<Context>,
) => unknown;

/** What comes after the last interceptor. It gives an output, a promise of one, or a stream. */
type Perform = (input: unknown, headers: Headers) => unknown;

/** Runs `perform` inside the interceptors. Gives a promise of the output, or a stream that starts when it is read. */
export function intercept<Context extends InterceptorContext>(
  interceptors: readonly Interceptor<Context>[],
  definition: AnyMethod,
  context: Context,
  given: unknown,
  perform: Perform,
): Promise<unknown> | AsyncGenerator {
  const opened: AsyncGenerator[] = [];
  const used = new Set<unknown>();

  /** Calling again with what is left of a stream would lose its start in silence. An array can be read again. */
  function inputOf(input: unknown): unknown {
    if (!streamsInput(definition)) return valueOf(definition.input, input);
    return {
      [Symbol.asyncIterator]() {
        if (used.has(input)) throw new TypeError("a stream of inputs can be read only once");
        if (!Array.isArray(input)) used.add(input);
        return valuesOf(definition.input, input as Stream);
      },
    };
  }

  function run(): Promise<unknown> {
    const first = inputOf(given);
    async function step(index: number, call: InterceptedCall<Context>): Promise<unknown> {
      const interceptor = interceptors[index];
      if (interceptor) return interceptor(call, ((changed = call) => step(index + 1, changed)) as Next<Context>);
      const output = await perform(call.input === first ? first : inputOf(call.input), call.headers);
      // A function with a declared error gives a `Result`, which is no value of its output's type.
      if (!streamsOutput(definition)) return definition.error ? output : valueOf(definition.output, output);
      const outputs = valuesOf(definition.output, output as Stream);
      opened.push(outputs);
      return resume(await outputs.next(), outputs);
    }
    return step(0, { ...context, definition, kind: definition.kind, input: first } as InterceptedCall<Context>);
  }

  async function* stream(): AsyncGenerator {
    try {
      yield* (await run()) as Stream;
    } finally {
      // An interceptor may have dropped a stream, or be waiting on one.
      for (const outputs of opened) outputs.return(undefined).catch(() => {});
    }
  }
  return streamsOutput(definition) ? stream() : run();
}

async function* valuesOf(type: MethodType | undefined, stream: Stream): AsyncGenerator {
  for await (const given of stream) yield valueOf(type, given);
}

async function* resume(first: IteratorResult<unknown>, rest: AsyncGenerator): AsyncGenerator {
  if (!first.done) yield first.value;
  yield* rest;
}
