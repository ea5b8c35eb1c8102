import type { AnyMethod, MethodType, Service } from "../core/service.js";
import type { Stream } from "./streams.js";

/** What a function that declares an error type gives: its output, or that error. */
export type Result<Output, Failure> =
  | ([Output] extends [undefined] ? { readonly case: "ok" } : { readonly case: "ok"; readonly value: Output })
  | { readonly case: "error"; readonly value: Failure };

type Value<Module> = Module extends { readonly default: () => infer T } ? T : undefined;

/** A value or, for a record, whatever its `make` takes. */
type Given<Module> = Module extends { readonly make: (init: infer Init) => unknown }
  ? Value<Module> | Extract<Init, object>
  : Value<Module>;

type Part<M extends AnyMethod, Name extends "input" | "output" | "error"> = [NonNullable<M[Name]>] extends [never]
  ? undefined
  : NonNullable<M[Name]>;

/** Whether there is nothing to say: the type is absent, or unit. */
type IsEmpty<Module> = Module extends MethodType ? IsUnit<keyof Value<Module>> : true;

/** JSON data is a union whose members have no key in common. */
type IsUnit<Keys> = [Keys] extends [never] ? false : [Keys] extends ["$unknown"] ? true : false;

type Outcome<M extends AnyMethod> =
  Part<M, "error"> extends undefined
    ? Value<Part<M, "output">>
    : Result<Value<Part<M, "output">>, Value<Part<M, "error">>>;

type Answer<M extends AnyMethod> =
  | (Part<M, "error"> extends undefined
      ? Given<Part<M, "output">>
      : Result<Given<Part<M, "output">>, Given<Part<M, "error">>>)
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a function with no `return` must fit
  | (IsEmpty<Part<M, "output">> extends true ? void : never);

type Returned<M extends AnyMethod> = M["kind"] extends "serverStream" | "bidiStream"
  ? AsyncIterable<Outcome<M>>
  : Promise<Outcome<M>>;

/* eslint-disable @typescript-eslint/no-explicit-any -- the compiler knows neither the kind nor the types of a method that was loaded */
type LoadedCall<Options> = (input?: any, context?: Options) => Promise<any> & AsyncIterable<any>;
type LoadedHandler<Context> = (input: any, context: Context) => unknown;
/* eslint-enable @typescript-eslint/no-explicit-any */

type ClientMethod<M extends AnyMethod, Options> = M["kind"] extends "clientStream" | "bidiStream"
  ? (input: Stream<Given<Part<M, "input">>>, context?: Options) => Returned<M>
  : IsEmpty<Part<M, "input">> extends true
    ? (input?: Value<Part<M, "input">>, context?: Options) => Returned<M>
    : (input: Given<Part<M, "input">>, context?: Options) => Returned<M>;

type HandlerMethod<M extends AnyMethod, Context> = (
  input: M["kind"] extends "clientStream" | "bidiStream"
    ? AsyncIterable<Value<Part<M, "input">>>
    : Value<Part<M, "input">>,
  context: Context,
) => M["kind"] extends "serverStream" | "bidiStream"
  ? Stream<Given<Part<M, "output">>>
  : Answer<M> | Promise<Answer<M>>;

// Both map over `keyof Members` and only drop keys: that is what carries comments and @deprecated to the editor.
type ClientMethods<Members extends Service["methods"], Carried, Options> = {
  readonly [K in keyof Members as Members[K] extends Carried ? K : never]: unknown extends Members[K]["kind"]
    ? LoadedCall<Options>
    : ClientMethod<Members[K], Options>;
};

type HandlerMethods<Members extends Service["methods"], Carried, Context> = {
  readonly [K in keyof Members as Members[K] extends Carried ? K : never]: unknown extends Members[K]["kind"]
    ? LoadedHandler<Context>
    : HandlerMethod<Members[K], Context>;
};

/** A function for each method that the protocol carries. */
export type ClientOf<S extends Service, Carried, Options> = ClientMethods<S["methods"], Carried, Options>;

export type ImplementationOf<S extends Service, Carried, Context> = HandlerMethods<S["methods"], Carried, Context>;
