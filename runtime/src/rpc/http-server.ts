import type { Service } from "../core/service.js";
import { MAX_BODY_BYTES, bodyReader, readBody, readWhole, wholeReader } from "./body.js";
import { Deadline } from "./deadline.js";
import { RpcError, tooLarge } from "./error.js";
import { contextOf, serve, type HandlerContext, type LimitedServerOptions } from "./server.js";
import type { ReadBytes } from "./streams.js";
import type { Body } from "./values.js";

/** The second argument of an implementation's methods. */
export interface HttpContext extends HandlerContext {
  /** The request itself. Its body is the protocol's to read. */
  readonly request: Request;
}

export type HttpServerOptions = LimitedServerOptions<HttpContext>;

/** A server for one service. It never rejects. */
export interface Handler {
  (request: Request): Promise<Response>;
  /** What the path of each method starts with, for a router: `/twirp/shop.Orders/`. */
  readonly path: string;
  /** Other spellings of that path. */
  readonly aliases?: readonly string[];
}

export interface HttpReply {
  readonly status: number;
  readonly type?: string;
  readonly body?: Body | ReadableStream<Uint8Array>;
  /** Whether the body is in gzip. */
  readonly gzip?: boolean;
}

/** A request's path, with the letters that a URL escapes put back. An escaped slash stays as it is. */
export function pathOf(request: Request): string {
  const { pathname } = new URL(request.url);
  try {
    return decodeURI(pathname);
  } catch {
    return pathname;
  }
}

/** A path up to its last slash, and the name after that. */
export function splitPath(path: string): [folder: string, name: string] {
  const end = path.lastIndexOf("/") + 1;
  return [path.slice(0, end), path.slice(end)];
}

/**
 * Whether the body is known to end within the limit, and can be had without a stream. Node's adapters read it straight
 * from a connection, whose parser holds it to its declared length. Any other `Request` may declare what it likes.
 */
function isBounded(request: Request, limit: number): boolean {
  const declared = request.headers.get("content-length");
  return declared !== null && Number(declared) <= limit && request.arrayBuffer !== Request.prototype.arrayBuffer;
}

/** Taken for a broken connection, this mistake in mounting the handler would never reach the server's owner. */
function checkUnread(request: Request): void {
  if (request.bodyUsed) throw new Error("the request's body was read before the handler got it");
}

function brokeOff(cause: unknown): never {
  throw new RpcError("malformed", "the request broke off", { cause });
}

export async function readRequest(
  request: Request,
  { maxBodyBytes = MAX_BODY_BYTES }: Pick<HttpServerOptions, "maxBodyBytes">,
): Promise<Uint8Array> {
  checkUnread(request);
  try {
    const body = await (isBounded(request, maxBodyBytes) ? readWhole(request) : readBody(request, maxBodyBytes));
    if (body.length > maxBodyBytes) throw tooLarge(maxBodyBytes);
    return body;
  } catch (cause) {
    if (cause instanceof RpcError) throw new RpcError(cause.code, cause.message, { status: 413 });
    brokeOff(cause);
  }
}

/** Reads a body in chunks. One of at most `wholeUpTo` bytes may come as a single chunk, which costs less. */
export function requestReader(request: Request, wholeUpTo: number): ReadBytes {
  checkUnread(request);
  const { read } = isBounded(request, wholeUpTo) ? wholeReader(request) : bodyReader(request);
  return () => read().catch(brokeOff);
}

/** Answers one request with what `work` gives, or with the protocol's form of the error that it ends in. */
export async function respond(
  service: Service,
  method: string,
  request: Request,
  options: HttpServerOptions,
  work: (context: HttpContext) => Promise<HttpReply>,
  refusal: (error: RpcError) => HttpReply,
): Promise<Response> {
  const deadline = new Deadline(request.signal, options.timeoutMs);
  const context = { ...contextOf(service, method, request.headers, deadline), request };
  return responseOf(context, await serve(context, options, deadline, () => work(context)).catch(refusal));
}

export function responseOf(
  { responseHeaders: headers }: HandlerContext,
  { status, type, body, gzip }: HttpReply,
): Response {
  // These describe the body, which is not the handler's to shape.
  for (const name of ["content-type", "content-length", "content-encoding", "transfer-encoding"]) headers.delete(name);
  if (type !== undefined) headers.set("content-type", type);
  // Errors quote the request, so a browser must not take one for a page.
  if (status >= 400) headers.set("x-content-type-options", "nosniff");
  if (gzip) headers.set("content-encoding", "gzip");
  // Without `encodeBody`, Cloudflare's workers would compress the body again.
  const init = gzip ? { status, headers, encodeBody: "manual" } : { status, headers };
  return new Response((body ?? null) as string | null, init);
}
