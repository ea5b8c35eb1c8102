export type { ClientContext } from "./rpc/client.js";
export { RpcError, type ErrorCode, type RpcErrorOptions } from "./rpc/error.js";
export type { Hook } from "./rpc/hook.js";
export type { HandlerContext } from "./rpc/server.js";
export { closeClient, createClient, type CallOptions, type Client, type ClientOptions } from "./rpc/grpc/client.js";
export {
  createHandler,
  type Context,
  type Handler,
  type HandlerOptions,
  type Implementation,
} from "./rpc/grpc/handler.js";
