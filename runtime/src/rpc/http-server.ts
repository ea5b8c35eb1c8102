import type { Service } from "../core/service.js";
import { readBody } from "./body.js";
import { Deadline } from "./deadline.js";
import { RpcError } from "./error.js";
import { contextOf, serve, type HandlerContext, type LimitedServerOptions } from "./server.js";
import type { Body } from "./values.js";

/** The second argument of an implementation's methods. */
export interface HttpContext extends HandlerContext {
  /** The request itself. Its body is the protocol's to read. */
  readonly request: Request;
}

export type HttpServerOptions = LimitedServerOptions<HttpContext>;

export interface HttpReply {
  readonly status: number;
  readonly type?: string;
  readonly body?: Body;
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

export async function readRequest(request: Request, { maxBodyBytes }: HttpServerOptions): Promise<Uint8Array> {
  // Taken for a broken connection, this mistake in mounting the handler would never reach the server's owner.
  if (request.bodyUsed) throw new Error("the request's body was read before the handler got it");
  try {
    return await readBody(request, maxBodyBytes);
  } catch (cause) {
    if (cause instanceof RpcError) throw new RpcError(cause.code, cause.message, { status: 413 });
    throw new RpcError("malformed", "the request broke off", { cause });
  }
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
  const { status, type, body } = await serve(context, options, deadline, () => work(context)).catch(refusal);
  const headers = context.responseHeaders;
  // These describe the body, which is not the handler's to shape.
  for (const name of ["content-type", "content-length", "content-encoding", "transfer-encoding"]) headers.delete(name);
  if (type !== undefined) headers.set("content-type", type);
  // Errors quote the request, so a browser must not take one for a page.
  if (status >= 400) headers.set("x-content-type-options", "nosniff");
  return new Response((body ?? null) as string | null, { status, headers });
}
