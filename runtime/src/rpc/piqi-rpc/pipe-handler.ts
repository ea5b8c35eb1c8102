import { pb } from "../../binary/format.js";
import { ParseError } from "../../core/errors.js";
import type { AnyMethod, Service } from "../../core/service.js";
import { MAX_BODY_BYTES } from "../body.js";
import { Deadline } from "../deadline.js";
import { RpcError } from "../error.js";
import { contextOf, serve, type HandlerContext, type LimitedServerOptions } from "../server.js";
import type { ImplementationOf } from "../types.js";
import { limitsOf } from "../values.js";
import { dispatch, router } from "./dispatch.js";
import { PipeRequest, PipeResponse, protocolFault, responseOf } from "./messages.js";
import { genPacket, parsePackets } from "./packet.js";
import type { Reply } from "./reply.js";
import { binarySpecification } from "./specification.js";

/** A function for each function of a service. A pipe has no headers, so those of the context are empty. */
export type PipeImplementation<S extends Service> = ImplementationOf<S, AnyMethod<"unary">, HandlerContext>;

export type PipeHandlerOptions = LimitedServerOptions<HandlerContext>;

/**
 * Makes a Piqi-RPC server for a pipe, as a function from the bytes that come in to those that go out. It answers one
 * request after another until its input ends. On Node: `await pipeline(process.stdin, handler, process.stdout)`.
 */
export function createPipeHandler<S extends Service>(
  service: S,
  implementation: NoInfer<PipeImplementation<S>>,
  options: PipeHandlerOptions = {},
): (input: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array> {
  const find = router(service, implementation, options);
  const encoding = { format: pb, options: limitsOf(options) };

  async function work({ name, data }: PipeRequest, context: HandlerContext): Promise<Reply> {
    if (name !== "") return (await dispatch(find(name), data && { body: data, encoding }, encoding, context)) as Reply;
    if (data !== undefined) throw new RpcError("malformed", "the request for the specification takes no input");
    return { case: "ok", value: binarySpecification(service) };
  }

  async function answer(payload: Uint8Array): Promise<PipeResponse> {
    let request: PipeRequest;
    try {
      request = PipeRequest.parse(payload);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      return protocolFault(`the request could not be read: ${error.message}`);
    }
    const deadline = new Deadline(undefined, options.timeoutMs);
    const context = contextOf(service, request.name, new Headers(), deadline);
    return serve(context, options, deadline, () => work(request, context)).catch(responseOf);
  }

  return async function* (input) {
    for await (const packet of parsePackets(input, options.maxBodyBytes ?? MAX_BODY_BYTES)) {
      const response = packet.fault ? protocolFault(packet.fault.message) : await answer(packet.payload);
      yield genPacket(packet.reference, PipeResponse.gen(response));
    }
  };
}
