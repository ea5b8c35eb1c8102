import { printableLine } from "../core/printable.js";
import { withCors } from "./cors.js";
import { pathOf, type Handler } from "./http-server.js";

export interface RouterOptions {
  /** The origins whose pages may call, such as `"https://app.example.com"`, or `"*"` for any. Default: no other. */
  readonly cors?: readonly string[] | undefined;
}

/** A protocol's handler. One without a `path` gets the requests that no other takes. */
type Routed = ((request: Request) => Response | Promise<Response>) & Partial<Pick<Handler, "path" | "aliases">>;

/** Serves several handlers, of any HTTP protocol, at one address. The one with the longest matching `path` answers. */
export function createRouter(
  handlers: readonly Routed[],
  { cors }: RouterOptions = {},
): (request: Request) => Promise<Response> {
  const byPath = new Map<string, Routed>();
  for (const handler of handlers) {
    if (typeof handler !== "function") throw new TypeError("a router takes handlers of HTTP protocols; gRPC is none");
    const { path = "/" } = handler;
    if (byPath.has(path)) throw new TypeError(`two handlers answer at ${path}; give one of them another prefix`);
    byPath.set(path, handler);
  }
  for (const handler of handlers) {
    for (const alias of handler.aliases ?? []) if (!byPath.has(alias)) byPath.set(alias, handler);
  }
  const routes = [...byPath].sort(([a], [b]) => b.length - a.length);

  async function route(request: Request): Promise<Response> {
    const pathname = pathOf(request);
    // Piqi-RPC gives its specification at its prefix, with or without the slash.
    const closed = `${pathname}/`;
    const found = routes.find(([path]) => closed.startsWith(path));
    return found ? found[1](request) : notFound(pathname);
  }
  return cors === undefined ? route : withCors(route, cors);
}

/** Twirp's error. The clients of the other protocols go by the status, and Connect's also read `message`. */
function notFound(pathname: string): Response {
  const message = `no service at ${printableLine(pathname)}`;
  const headers = new Headers({ "content-type": "application/json", "x-content-type-options": "nosniff" });
  return new Response(JSON.stringify({ code: "bad_route", msg: message, message }), { status: 404, headers });
}
