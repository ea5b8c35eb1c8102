import { pb } from "../../binary/format.js";
import { show } from "../../core/errors.js";
import { printableLine } from "../../core/printable.js";
import type { Method, Service } from "../../core/service.js";
import { protoJson } from "../../formats/json/proto-json.js";
import { mediaType } from "../body.js";
import { RpcError } from "../error.js";
import {
  pathOf,
  readRequest,
  respond,
  splitPath,
  type Handler,
  type HttpContext,
  type HttpReply,
  type HttpServerOptions,
} from "../http-server.js";
import { encodeOutput, routesOf, type Route } from "../server.js";
import type { ImplementationOf } from "../types.js";
import { decode, limitsOf, type Encoding } from "../values.js";
import { BINARY_TYPE, JSON_TYPE, carries, genError, goName, servicePath } from "./protocol.js";

/** A function for each unary method of a service. */
export type Implementation<S extends Service> = ImplementationOf<S, Method<"unary">, HttpContext>;

export interface HandlerOptions extends HttpServerOptions {
  /** The path before the service's name; it may be empty. Default: `/twirp`. */
  readonly prefix?: string | undefined;
  /** Options for `protoJson`, such as its `registry`. Default: unknown fields are ignored, and nothing else is set. */
  readonly json?: Parameters<typeof protoJson.gen>[2];
}

/** Makes a Twirp server for one service, as a function from a request to its response. It never rejects. */
export function createHandler<S extends Service>(
  service: S,
  implementation: NoInfer<Implementation<S>>,
  options: HandlerOptions = {},
): Handler {
  const routes = routesOf(service, implementation, carries, options);
  // A name as the schema has it comes first: `GetItem` may stand beside `get_item`.
  for (const [name, route] of [...routes]) if (!routes.has(goName(name))) routes.set(goName(name), route);
  const path = servicePath(service.typeName, options.prefix);
  const goPath = servicePath(service.typeName.replace(/[^.]+$/, goName), options.prefix);
  const encodings = new Map<string, Encoding>([
    [BINARY_TYPE, { format: pb, options: limitsOf(options) }],
    [
      JSON_TYPE,
      { format: protoJson, options: { ignoreUnknown: true, ...options.json, ...limitsOf(options, options.json) } },
    ],
  ]);

  async function work(context: HttpContext, pathname: string, route: Route | undefined): Promise<HttpReply> {
    const { request } = context;
    function badRoute(message: string): RpcError {
      return new RpcError("bad_route", message, { meta: { twirp_invalid_route: `${request.method} ${pathname}` } });
    }
    if (request.method !== "POST") throw badRoute(`the HTTP method must be POST, not ${request.method}`);
    if (route === undefined) throw badRoute(`no method at ${printableLine(pathname)}`);
    const type = mediaType(request.headers);
    const encoding = encodings.get(type);
    if (encoding === undefined) {
      throw badRoute(`the Content-Type must be ${BINARY_TYPE} or ${JSON_TYPE}, not ${show(type)}`);
    }
    const input = decode("request", route.method.input, await readRequest(request, options), encoding);
    return { status: 200, type, body: encodeOutput(route.method.output, await route.invoke(input, context), encoding) };
  }

  function handle(request: Request): Promise<Response> {
    const pathname = pathOf(request);
    const [folder, name] = splitPath(pathname);
    const route = folder === path || folder === goPath ? routes.get(name) : undefined;
    // A hook that guards a method by its name must see that name in either spelling.
    const method = route?.method.name ?? name;
    return respond(service, method, request, options, (context) => work(context, pathname, route), genError);
  }
  return Object.assign(handle, { path }, goPath !== path && { aliases: [goPath] });
}
