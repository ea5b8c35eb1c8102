import { pb } from "../../binary/format.js";
import { show } from "../../core/errors.js";
import { printableLine } from "../../core/printable.js";
import type { AnyMethod, Method, Service } from "../../core/service.js";
import { protoJson } from "../../formats/json/proto-json.js";
import { mediaType } from "../body.js";
import { Deadline } from "../deadline.js";
import { RpcError } from "../error.js";
import { pathOf, splitPath, type Handler } from "../http-server.js";
import { normalPrefix } from "../prefix.js";
import { contextOf, routesOf, serve, type Route } from "../server.js";
import type { ImplementationOf } from "../types.js";
import { limitsOf, type Encoding } from "../values.js";
import { answerBare, bareResponse } from "./answer-bare.js";
import { answerInEnvelopes } from "./answer-envelopes.js";
import { BARE, GRPC_WEB, allowsGet, carries, codecOf, framingOf } from "./protocol.js";
import type { Context, HandlerOptions } from "./server-call.js";
import { parseTimeout } from "./timeout.js";

/** A function for each method of a service. */
export type Implementation<S extends Service> = ImplementationOf<S, Method, Context>;

/** Makes a server for one service that speaks Connect and gRPC-Web, as a function from a request to its response. */
export function createHandler<S extends Service>(
  service: S,
  implementation: NoInfer<Implementation<S>>,
  options: HandlerOptions = {},
): Handler {
  const routes = routesOf(service, implementation, carries, options);
  const path = `${normalPrefix(options.prefix ?? "")}/${service.typeName}/`;
  const json = { ignoreUnknown: true, ...options.json, ...limitsOf(options, options.json) };
  const encodings = new Map<string | null | undefined, Encoding>([
    ["proto", { format: pb, options: limitsOf(options) }],
    ["json", { format: protoJson, options: json }],
  ]);

  async function handle(request: Request): Promise<Response> {
    const pathname = pathOf(request);
    const [folder, name] = splitPath(pathname);
    const route = folder === path ? routes.get(name) : undefined;
    const type = mediaType(request.headers);
    const protocol = request.method === "POST" && codecOf(GRPC_WEB, type) !== undefined ? "grpc-web" : "connect";
    const framing = route ? framingOf(protocol, route.method) : BARE;
    const query = request.method === "GET" ? new URL(request.url).searchParams : undefined;
    const codec = query ? query.get("encoding") : codecOf(framing, type);
    const encoding = encodings.get(codec);

    const timeoutMs = parseTimeout(framing, request.headers);
    const deadline = new Deadline(
      request.signal,
      Math.min(isNaN(timeoutMs) ? Infinity : timeoutMs, options.timeoutMs ?? Infinity),
    );
    const context: Context = Object.assign(contextOf(service, name, request.headers, deadline), {
      request,
      protocol: protocol as Context["protocol"],
      responseTrailers: new Headers(),
      deadline: deadline.due < Infinity ? new Date(deadline.due) : undefined,
    });

    if (route && encoding && verbsOf(route.method).includes(request.method)) {
      const call = { route, framing, codec: codec!, encoding, context, deadline, options, query };
      return framing === BARE ? answerBare(call) : answerInEnvelopes(call);
    }
    // A hook also sees the requests that are no call.
    const refusal = refusalOf(context, route, pathname);
    const error = await serve(context, options, deadline, () => Promise.reject(refusal)).catch(
      (error: RpcError) => error,
    );
    return bareResponse(context, options, error, error === refusal ? refusal.status : undefined);
  }
  return Object.assign(handle, { path });
}

function verbsOf(method: AnyMethod): readonly string[] {
  return allowsGet(method) ? ["GET", "POST"] : ["POST"];
}

/** Both protocols leave these to HTTP's own statuses. Each code is the one that a client infers from the status. */
function refusalOf({ request, responseHeaders }: Context, route: Route | undefined, path: string): RpcError {
  if (route === undefined) return new RpcError("unimplemented", `no method at ${printableLine(path)}`, { status: 404 });
  const verbs = verbsOf(route.method);
  if (!verbs.includes(request.method)) {
    responseHeaders.set("allow", verbs.join(", "));
    const message = `the HTTP method must be ${verbs.join(" or ")}, not ${request.method}`;
    return new RpcError("unknown", message, { status: 405 });
  }
  if (request.method === "GET") {
    return new RpcError("unknown", "the query must have encoding=proto or encoding=json", { status: 415 });
  }
  const framings = [framingOf("connect", route.method), GRPC_WEB];
  const types = framings.flatMap(({ type }) => [`${type}proto`, `${type}json`]).join(", ");
  responseHeaders.set("accept-post", types);
  const message = `the Content-Type must be one of ${types}, not ${printableLine(show(mediaType(request.headers)))}`;
  return new RpcError("unknown", message, { status: 415 });
}
