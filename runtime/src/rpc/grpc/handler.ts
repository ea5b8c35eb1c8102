import type { ServerDuplexStream, ServiceDefinition, UntypedServiceImplementation } from "@grpc/grpc-js";
import { pb } from "../../binary/format.js";
import type { Method, Service } from "../../core/service.js";
import { Deadline } from "../deadline.js";
import { RpcError } from "../error.js";
import {
  contextOf,
  encodeOutput,
  report,
  routesOf,
  serve,
  type HandlerContext,
  type Route,
  type ServerOptions,
} from "../server.js";
import type { ImplementationOf } from "../types.js";
import { decode, limitsOf } from "../values.js";
import { escapeMeta, fromMetadata, toMetadata } from "./metadata.js";
import { statusOf } from "./status.js";
import { Messages, carries, definitionOf, only, streamsInput, streamsOutput } from "./stream.js";

/** The second argument of an implementation's methods. `responseHeaders` leave with the first message. */
export interface Context extends HandlerContext {
  /** Sent with the status. */
  readonly responseTrailers: Headers;
  /** When the caller stops waiting, if it said. */
  readonly deadline: Date | undefined;
  /** The caller's address. */
  readonly peer: string;
}

/** A function for each method of a service. */
export type Implementation<S extends Service> = ImplementationOf<S, Method, Context>;

export type HandlerOptions = ServerOptions<Context>;

/** The two arguments of `addService`. */
export type Handler = readonly [definition: ServiceDefinition, implementation: UntypedServiceImplementation];

/** By this much, a timer may fire before the clock shows its time. */
const TIMER_SLACK_MS = 2;

type ServerCall = ServerDuplexStream<Uint8Array, Uint8Array>;

/** Makes a service for a server of grpc-js: `server.addService(...createHandler(service, implementation))`. */
export function createHandler<S extends Service>(
  service: S,
  implementation: NoInfer<Implementation<S>>,
  options: HandlerOptions = {},
): Handler {
  const routes = [...routesOf(service, implementation, carries).values()];
  // Keyed by path, which no member of Object.prototype is called.
  const definitions = routes.map(({ method }) => definitionOf(service, method));
  return [
    Object.fromEntries(definitions.map((definition) => [definition.path, definition])),
    Object.fromEntries(
      routes.map((route, index) => [
        definitions[index]!.path,
        (call: ServerCall) => void answer(service, route, call, options),
      ]),
    ),
  ];
}

async function answer(service: Service, route: Route, call: ServerCall, options: HandlerOptions): Promise<void> {
  const { method } = route;
  const encoding = { format: pb, options: limitsOf(options) };
  const due = Number(call.getDeadline());
  const deadline = new Deadline(undefined, due - Date.now());
  // The timer of grpc-js was set first, so a deadline that passes shows here as a cancellation.
  const cancel = (): void => deadline.cancel(Date.now() >= due - TIMER_SLACK_MS);
  call.on("cancelled", cancel);
  const messages = new Messages(call, deadline);
  const context: Context = {
    ...contextOf(service, method.name, fromMetadata(call.metadata), deadline),
    responseTrailers: new Headers(),
    deadline: Number.isFinite(due) ? new Date(due) : undefined,
    peer: call.getPeer(),
  };

  let headersSent = false;
  function sendHeaders(): void {
    if (headersSent) return;
    headersSent = true;
    const headers = [...context.responseHeaders];
    if (headers.length > 0) call.sendMetadata(toMetadata(headers));
  }

  async function* inputs(): AsyncGenerator {
    for (let message; (message = await messages.read());) yield decode("request", method.input, message, encoding);
    if (!streamsInput(method)) return;
    // Node shows a reset as an end with the cancellation just behind it. An upload cut short must not pass for whole.
    await new Promise((resolve) => setImmediate(resolve));
    deadline.check();
  }

  async function work(): Promise<void> {
    const result = await route.invoke(streamsInput(method) ? inputs() : await only("request", inputs()), context);
    for await (const output of streamsOutput(method) ? (result as AsyncIterable<unknown>) : [result]) {
      const message = encodeOutput(method.output, output, encoding) as Uint8Array;
      sendHeaders();
      await messages.write(message);
    }
  }

  let failure = await serve(context, options, deadline, work).catch((error: RpcError) => error);
  call.off("cancelled", cancel);
  if (call.cancelled) return;
  let trailers;
  try {
    sendHeaders();
    trailers = toMetadata([...context.responseTrailers, ...escapeMeta(failure?.meta ?? {})]);
  } catch (error) {
    void report(error, context, options);
    failure ??= new RpcError("internal", "internal error");
    trailers = toMetadata([]);
  }
  // grpc-js sends the status after the messages that are still queued.
  if (failure) call.emit("error", statusOf(failure, trailers));
  else call.end(trailers);
}
