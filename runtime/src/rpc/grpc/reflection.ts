import type { Server, ServerDuplexStream } from "@grpc/grpc-js";
import type { Service } from "../../core/service.js";
import { carrierOf, noDescriptor } from "../../known/descriptors/carrier.js";
import type { Handler } from "./handler.js";
import { definitionOf } from "./stream.js";

const VERSIONS = ["v1", "v1alpha"];
const METHOD = { name: "ServerReflectionInfo", kind: "bidiStream" } as const;

/** A server takes each method once, so a second call adds to the first. */
const listed = /*@__PURE__*/ new WeakMap<object, Service[]>();

/**
 * Lets tools such as `grpcurl` and `buf curl` ask a server for the schemas of these services, in versions `v1` and
 * `v1alpha` of the protocol. Throws a `TypeError` for a service that has no descriptor.
 */
export function addReflection(server: Pick<Server, "addService">, ...services: readonly Service[]): void {
  for (const service of services) if (carrierOf(service).descriptor === undefined) throw noDescriptor(service);
  const all = listed.get(server);
  if (all !== undefined) return void all.push(...services);
  const list = [...services];
  listed.set(server, list);

  for (const version of VERSIONS) {
    const typeName = `grpc.reflection.${version}.ServerReflection`;
    const definition = definitionOf({ typeName, methods: {} }, METHOD);
    const { path } = definition;
    // Decoding descriptors takes much code, which a gRPC program loads only once it is asked.
    let handler: Promise<Handler> | undefined;
    function answer(call: ServerDuplexStream<Uint8Array, Uint8Array>): void {
      handler ??= import("./reflection-service.js").then(({ reflectionHandler }) => reflectionHandler(typeName, list));
      handler.then(
        ([, implementation]) => (implementation[path] as typeof answer)(call),
        (error: unknown) => call.emit("error", error),
      );
    }
    server.addService({ [path]: definition }, { [path]: answer });
  }
}
