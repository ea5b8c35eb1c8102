// Every handler and every client holds what it receives to maxMemory.
import { PassThrough } from "node:stream";
import { promisify } from "node:util";
import { Server, ServerCredentials } from "@grpc/grpc-js";
import { piqiJson, protoJson, xml } from "piqits/runtime";
import * as grpc from "piqits/runtime/grpc";
import * as piqiRpc from "piqits/runtime/piqi-rpc";
import * as twirp from "piqits/runtime/twirp";
import { describe, expect, onTestFinished, test } from "vitest";
import { service } from "../../runtime/src/v2.js";
import { Batch } from "../gen/speed/heap_piqi.js";
import { failure, mount } from "./support.js";

const Mirror = service({
  typeName: "heap.Mirror",
  methods: { echo: { name: "Echo", kind: "unary", input: Batch, output: Batch } },
});
const implementation = { echo: (batch) => batch };
const batchOf = (count) => Batch.make({ wide: Array(count).fill({}) });

const overHttp = (protocol, format) => async (server, client) => {
  const baseUrl = await mount(protocol.createHandler(Mirror, implementation, server));
  return protocol.createClient(Mirror, { baseUrl, format, ...client });
};

async function overGrpc(options, clientOptions) {
  const server = new Server();
  server.addService(...grpc.createHandler(Mirror, implementation, options));
  const port = await promisify(server.bindAsync.bind(server))("127.0.0.1:0", ServerCredentials.createInsecure());
  onTestFinished(() => server.forceShutdown());
  return grpc.createClient(Mirror, { baseUrl: `http://127.0.0.1:${port}`, ...clientOptions });
}

function overPipe(server, client) {
  const requests = new PassThrough();
  onTestFinished(() => void requests.end());
  const input = piqiRpc.createPipeHandler(Mirror, implementation, server)(requests);
  const pipe = piqiRpc.openPipe({ input, write: (bytes) => requests.write(bytes) });
  return piqiRpc.createClient(Mirror, { pipe, ...client });
}

describe.each([
  ["Twirp", overHttp(twirp), true],
  ["Twirp with JSON", overHttp(twirp, protoJson), false],
  ["Piqi-RPC", overHttp(piqiRpc), true],
  ["Piqi-RPC with JSON", overHttp(piqiRpc, piqiJson), false],
  ["Piqi-RPC with XML", overHttp(piqiRpc, xml), false],
  // That protocol has no way to say "too large".
  ["Piqi-RPC on a pipe", overPipe, true, "invalid_argument"],
  ["gRPC", overGrpc, true],
])("%s", (_, connect, binary, refusal = "resource_exhausted") => {
  const small = { maxMemory: 10_000 };

  test.each([
    ["handler", small, {}, refusal],
    ["client", {}, small, "resource_exhausted"],
  ])("a %s takes what fits its limit, and refuses more", async (_, server, client, expected) => {
    const { echo } = await connect(server, client);
    expect(await echo(batchOf(10))).toEqual(batchOf(10));
    const { code, message } = await failure(echo(batchOf(100)));
    expect([code, message]).toEqual([expected, expect.stringContaining("more than 10000 bytes")]);
  });

  test.runIf(binary)("the default is 128 MiB", async () => {
    const { echo } = await connect({}, {});
    expect((await failure(echo({ wide: Array(700_000).fill(batchOf(1).wide[0]) }))).message).toContain(
      `more than ${128 * 2 ** 20} bytes`,
    );
  });
});
