// The client alone, for bundlers that keep all that an import reaches.
export type { CallOptions, ClientContext } from "../rpc/client.js";
export { RpcError, type ErrorCode, type RpcErrorOptions } from "../rpc/error.js";
export type { Hook } from "../rpc/hook.js";
export type { Result } from "../rpc/types.js";
export { createClient, getSpecification, type Client, type ClientOptions } from "../rpc/piqi-rpc/client.js";
