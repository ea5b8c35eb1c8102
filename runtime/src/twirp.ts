export type { CallOptions, ClientContext } from "./rpc/client.js";
export { RpcError, type ErrorCode, type RpcErrorOptions } from "./rpc/error.js";
export type { Hook } from "./rpc/hook.js";
export type { HttpContext as Context } from "./rpc/http-server.js";
export type { HandlerContext } from "./rpc/server.js";
export { createClient, type Client, type ClientOptions } from "./rpc/twirp/client.js";
export { createHandler, type Handler, type HandlerOptions, type Implementation } from "./rpc/twirp/handler.js";
