// The client alone, for bundlers that keep all that an import reaches.
export type { CallOptions, ClientContext, ClientInterceptorContext } from "../rpc/client.js";
export { RpcError, type ErrorCode, type ErrorDetail, type RpcErrorOptions } from "../rpc/error.js";
export type { Hook } from "../rpc/hook.js";
export type { InterceptedCall, Interceptor, InterceptorContext, Next } from "../rpc/interceptor.js";
export { retry, type RetryOptions } from "../rpc/retry.js";
export type { Result } from "../rpc/types.js";
export { createClient, getSpecification, type Client, type ClientOptions } from "../rpc/piqi-rpc/client.js";
