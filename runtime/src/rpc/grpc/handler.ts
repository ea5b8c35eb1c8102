import type { ServerDuplexStream, ServiceDefinition, UntypedServiceImplementation } from "@grpc/grpc-js";
import { pb } from "../../binary/format.js";
import type { Method, Service } from "../../core/service.js";
import { Deadline } from "../deadline.js";
import { RpcError, tooLarge } from "../error.js";
import { entriesOf } from "../metadata.js";
import {
  conclude,
  contextOf,
  encodeOutput,
  report,
  routesOf,
  serve,
  type HandlerContext,
  type Route,
  type ServerOptions,
} from "../server.js";
import { statusOf, withDetails } from "../status.js";
import { only, streamsInput, streamsOutput } from "../streams.js";
import type { ImplementationOf } from "../types.js";
import { decode, limitsOf } from "../values.js";
import { fromMetadata, toMetadata } from "./metadata.js";
import { Messages, carries, definitionOf } from "./stream.js";

/** The second argument of an implementation's methods. `responseHeaders` leave with the first message. */
export interface Context extends HandlerContext {
  /** Sent with the status. */
  readonly responseTrailers: Headers;
  /** When the caller stops waiting, if it said. */
  readonly deadline: Date | undefined;
  /** The caller's address. */
  readonly peer: string;
  /** Over TLS, the certificate that the caller showed and the server verified. */
  readonly peerCertificate: PeerCertificate | undefined;
}

/** A function for each method of a service. */
export type Implementation<S extends Service> = ImplementationOf<S, Method, Context>;

export interface HandlerOptions extends ServerOptions<Context> {
  /** The largest message of a request. Unlike the `Server`'s own limit, the hook sees it. Default: that limit alone. */
  readonly maxBodyBytes?: number | undefined;
}

type PeerCertificate = NonNullable<ReturnType<ServerCall["getAuthContext"]>["sslPeerCertificate"]>;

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
  const routes = [...routesOf(service, implementation, carries, options).values()];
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
    peerCertificate: call.getAuthContext().sslPeerCertificate,
  };

  let headersSent = false;
  function sendHeaders(): void {
    if (headersSent) return;
    headersSent = true;
    const headers = entriesOf(context.responseHeaders);
    if (headers.length > 0) call.sendMetadata(toMetadata(headers));
  }

  async function* inputs(): AsyncGenerator {
    const { maxBodyBytes = Infinity } = options;
    for (let message; (message = await messages.read());) {
      if (message.length > maxBodyBytes) throw tooLarge(maxBodyBytes);
      yield decode("request", method.input, message, encoding);
    }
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
  try {
    sendHeaders();
  } catch (error) {
    void report(error, context, options);
    failure ??= new RpcError("internal", "internal error");
  }
  const { trailers, error } = conclude(context, options, failure || undefined);
  const status = error && statusOf(error);
  const metadata = toMetadata(withDetails(trailers, status));
  // grpc-js sends the status after the messages that are still queued.
  if (status) call.emit("error", { code: status.code, details: status.message, metadata });
  else call.end(metadata);
}
