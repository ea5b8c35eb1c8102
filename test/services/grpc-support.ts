import { join } from "node:path";
import { promisify } from "node:util";
import * as grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { closeClient, createClient, createHandler } from "piqits/runtime/grpc";
import { onTestFinished } from "vitest";
import { Streams } from "../gen/speed/rpc_streams_piqi.js";
import { root, streams } from "./support.js";

const definition = loadSync(join(root, "test/fixtures/proto/rpc_streams.proto"), { longs: Number, defaults: true });
const Peer = grpc.loadPackageDefinition(definition).rpc.v1.Streams;

export async function bind(...service) {
  const server = new grpc.Server();
  server.addService(...service);
  const port = await promisify(server.bindAsync.bind(server))("127.0.0.1:0", grpc.ServerCredentials.createInsecure());
  onTestFinished(() => server.forceShutdown());
  return `127.0.0.1:${port}`;
}

// A proxy named in the environment must not get these calls.
export const direct = { "grpc.enable_http_proxy": 0 };

export function ourClient(address, options = {}, service = Streams) {
  const client = createClient(service, { baseUrl: `http://${address}`, channelOptions: direct, ...options });
  onTestFinished(() => closeClient(client));
  return client;
}

export function peerClient(address) {
  const client = new Peer(address, grpc.credentials.createInsecure(), direct);
  onTestFinished(() => client.close());
  return client;
}

export const ourServer = (methods = {}, options = {}) =>
  bind(...createHandler(Streams, { ...streams, ...methods }, options));
export const peerServer = (methods) => bind(Peer.service, methods);
export const unary = (client, name, ...args) => promisify(client[name].bind(client))(...args);
