import { printableLine } from "../core/printable.js";
import { mediaType, readBody, readUpTo, textOf } from "./body.js";
import { badHeader, unavailable, type Attempt, type CommonClientOptions } from "./client.js";
import { RpcError, type ErrorCode } from "./error.js";
import type { Body } from "./values.js";

export interface HttpClientOptions extends CommonClientOptions {
  /** Where the server is. In a browser it may be relative. */
  readonly baseUrl: string | URL;
  /** Default: the global `fetch`. Wrap that to set `credentials` or other request options. */
  readonly fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
}

export interface HttpRequest {
  readonly method: "GET" | "POST";
  readonly url: string;
  readonly body?: Body | undefined;
  /** Whether a response has the form of one of the protocol's own. Of any other, only the start is read. */
  readonly expects: (response: Response) => boolean;
}

export interface HttpAnswer {
  readonly response: Response;
  readonly body: Uint8Array;
}

/** How many bytes of a foreign page an error keeps. */
export const EXCERPT = 2048;

/** What a status means when it comes from a proxy, or from something else that does not speak the protocol. */
const FOREIGN_CODES: Readonly<Record<number, ErrorCode>> = {
  400: "internal",
  401: "unauthenticated",
  403: "permission_denied",
  404: "bad_route",
  413: "resource_exhausted",
  429: "resource_exhausted",
  502: "unavailable",
  503: "unavailable",
  504: "unavailable",
};

/** A base URL and a path below it. The URL's query stays at the end. */
export function joinUrl(baseUrl: string | URL, path: string): string {
  const text = String(baseUrl);
  let end = text.search(/[?#]|$/);
  const rest = text.slice(end);
  while (text[end - 1] === "/") end--;
  return text.slice(0, end) + path + rest;
}

/** The start of a body, as text. */
export function excerpt(body: Uint8Array): string {
  return textOf(body.subarray(0, EXCERPT)) + (body.length > EXCERPT ? "…" : "");
}

/** The error for an answer that is not the protocol's, with the metadata that Twirp's clients give it. */
export function unexpectedAnswer({ response, body }: HttpAnswer, code: ErrorCode): RpcError {
  const { status, headers } = response;
  const location = headers.get("location");
  const meta = {
    http_error_from_intermediary: "true",
    status_code: String(status),
    body: excerpt(body),
    ...(location !== null && { location }),
  };
  const type = printableLine(mediaType(headers).slice(0, 100)) || "no content type";
  return new RpcError(code, `unexpected answer: HTTP status ${status}, ${type}`, { meta, status });
}

/** The same, with the code that Twirp's clients give it. */
export function foreignError(answer: HttpAnswer): RpcError {
  const { status } = answer.response;
  return unexpectedAnswer(answer, status < 400 ? "internal" : (FOREIGN_CODES[status] ?? "unknown"));
}

/** Gives a function that throws the error for a connection that could not be made, or broke. */
export function connectionError(url: string, hint = ""): (cause: unknown) => never {
  return (cause) => {
    // Credentials and queries stay out of messages.
    const place = url.replace(/\/\/[^/]*@/, "//").split("?", 1)[0] + hint;
    throw cause instanceof RpcError ? cause : unavailable(place, cause);
  };
}

export function sendRequest(
  url: string,
  headers: Headers,
  init: object,
  // Called with no receiver, as browsers demand.
  { fetch: send = fetch }: HttpClientOptions,
  hint?: string,
): Promise<Response> {
  headers.forEach((value) => {
    // React Native's `Headers` takes any value.
    if (/[\0\r\n\u0100-\uffff]/.test(value)) throw badHeader();
  });
  // Following a redirect would turn the call into a GET, or take its headers to another host.
  return send(url, { method: "GET", headers, redirect: "manual", ...init }).catch(connectionError(url, hint));
}

/** Sends one request and reads its answer. */
export async function exchange(
  { method, url, body, expects }: HttpRequest,
  { headers, deadline, onHeaders }: Attempt,
  options: HttpClientOptions,
): Promise<HttpAnswer> {
  const broken = connectionError(url);
  const response = await sendRequest(url, headers, { method, body: body ?? null, signal: deadline.signal }, options);
  try {
    onHeaders?.(response.headers);
    if (expects(response)) return { response, body: await readBody(response, options.maxBodyBytes).catch(broken) };
    throw foreignError({ response, body: await readUpTo(response, EXCERPT).catch(broken) });
  } catch (error) {
    response.body?.cancel?.().catch(() => {});
    throw error;
  }
}
