import { show } from "../core/errors.js";
import { entriesOf } from "./metadata.js";

type Serve = (request: Request) => Promise<Response>;

/** As a browser sends it: in lower case, with no path and no default port. */
const ORIGIN = /^(?!http:.*:80$|https:.*:443$)[a-z][a-z\d+.-]*:\/\/[a-z\d_.:[\]-]+$/;

/** gRPC-Web's clients look for these among the headers. */
const ALWAYS_EXPOSED = ["grpc-status", "grpc-message", "grpc-status-details-bin"];

/** The longest that Chrome keeps the answer to a preflight. */
const MAX_AGE_SECONDS = 7200;

/** Lets the pages of these origins call. Only an origin that is listed by name may send cookies. */
export function withCors(serve: Serve, origins: readonly string[]): Serve {
  if (!Array.isArray(origins)) throw new TypeError(`cors must be a list of origins, not ${show(origins)}`);
  for (const origin of origins) {
    if (origin === "*" || ORIGIN.test(origin)) continue;
    throw new TypeError(`cors: ${show(origin)} is not an origin as browsers send it, such as "https://example.com"`);
  }
  const named = new Set<string | null>(origins);
  const anyOrigin = named.delete("*");

  /** Says whether the origin may call. */
  function allow(origin: string | null, headers: Headers): boolean {
    headers.append("vary", "Origin");
    if (named.has(origin)) {
      headers.set("access-control-allow-origin", origin!);
      headers.set("access-control-allow-credentials", "true");
    } else if (anyOrigin) headers.set("access-control-allow-origin", "*");
    return anyOrigin || named.has(origin);
  }

  function preflight(request: Request, origin: string): Response {
    const headers = new Headers({ vary: "Access-Control-Request-Headers" });
    if (!allow(origin, headers)) return new Response(null, { status: 403, headers });
    const wanted = request.headers.get("access-control-request-headers");
    if (wanted) headers.set("access-control-allow-headers", wanted);
    headers.set("access-control-allow-methods", "GET, POST");
    headers.set("access-control-max-age", String(MAX_AGE_SECONDS));
    return new Response(null, { status: 204, headers });
  }

  return async (request) => {
    const origin = request.headers.get("origin");
    if (request.method === "OPTIONS" && origin !== null && request.headers.has("access-control-request-method")) {
      return preflight(request, origin);
    }
    const response = withOwnHeaders(await serve(request));
    const { headers } = response;
    // A handler's own headers, and the trailers that Connect sends among them, have names that only it knows.
    const names = entriesOf(headers).flatMap(([name]) => (name === "set-cookie" ? [] : name));
    if (allow(origin, headers)) {
      headers.set("access-control-expose-headers", [...new Set([...ALWAYS_EXPOSED, ...names])].join(", "));
    }
    return response;
  };
}

/** The headers of a redirect, or of a response that `fetch` gave, cannot be changed. */
function withOwnHeaders(response: Response): Response {
  try {
    response.headers.delete("access-control-allow-origin");
    return response;
  } catch {
    const copy = new Response(response.body as never, {
      status: response.status,
      headers: new Headers(response.headers),
    });
    return withOwnHeaders(copy);
  }
}
