import { show } from "../../core/errors.js";
import type { Service } from "../../core/service.js";
import type { Case } from "../../values/record.js";
import { RpcError } from "../error.js";
import {
  InvalidOutput,
  encodeOutput,
  routesOf,
  type HandlerContext,
  type Route,
  type ServerOptions,
} from "../server.js";
import { decode, isEmpty, type Body, type Encoding } from "../values.js";
import { carries, type Reply } from "./reply.js";

/** A function by its name on the wire. Throws for a name that the service lacks. */
export function router<Context extends HandlerContext>(
  service: Service,
  implementation: object,
  options: ServerOptions<Context>,
): (name: string) => Route {
  const routes = routesOf(service, implementation, carries, options);
  return (name) => {
    const route = routes.get(name);
    if (route === undefined) throw new RpcError("bad_route", `unknown function: ${show(name)}`);
    return route;
  };
}

/** An input as it came. No input differs from an empty one, which in binary is a value. */
export interface Input {
  readonly body: Uint8Array;
  readonly encoding: Encoding;
}

/** Calls a function, over either transport. */
export async function dispatch(
  { method, invoke }: Route,
  input: Input | undefined,
  encoding: Encoding,
  context: HandlerContext,
): Promise<Reply<Body>> {
  let argument: unknown;
  if (input === undefined) {
    if (!isEmpty(method.input)) throw new RpcError("malformed", "the function needs an input", { status: 411 });
    argument = method.input?.default();
  } else if (method.input === undefined && input.body.length > 0) {
    throw new RpcError("malformed", "the function takes no input");
  } else argument = decode("request", method.input, input.body, input.encoding);

  let output = await invoke(argument, context);
  if (method.error !== undefined && !(output === undefined && isEmpty(method.output))) {
    const result = Object(output) as Case;
    if (result.case === "error") return { case: "error", value: encodeOutput(method.error, result.value, encoding) };
    if (result.case !== "ok") throw new InvalidOutput('the handler must give { case: "ok" } or { case: "error" }');
    output = result.value;
  }
  if (method.output === undefined) return { case: "okEmpty" };
  return { case: "ok", value: encodeOutput(method.output, output, encoding) };
}
