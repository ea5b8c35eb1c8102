export { decodeBinaryHeader, encodeBinaryHeader } from "./rpc/binary-header.js";
export type { CallOptionsWithTrailers as CallOptions, ClientContext, ClientInterceptorContext } from "./rpc/client.js";
export { RpcError, type ErrorCode, type ErrorDetail, type RpcErrorOptions } from "./rpc/error.js";
export type { Hook } from "./rpc/hook.js";
export type { InterceptedCall, Interceptor, InterceptorContext, Next } from "./rpc/interceptor.js";
export { retry, type RetryOptions } from "./rpc/retry.js";
export type { HandlerContext } from "./rpc/server.js";
export { closeClient, createClient, type Client, type ClientOptions } from "./rpc/grpc/client.js";
export {
  createHandler,
  type Context,
  type Handler,
  type HandlerOptions,
  type Implementation,
} from "./rpc/grpc/handler.js";
export { addReflection } from "./rpc/grpc/reflection.js";
