// For each protocol of the load run: its server, a good call and a malformed one, each with the check of its answer.
import assert from "node:assert/strict";
import { promisify } from "node:util";
import { Client, Server, ServerCredentials, credentials, status } from "@grpc/grpc-js";
import { pb, piqiJson, protoJson, xml } from "piqits/runtime";
import * as grpc from "piqits/runtime/grpc";
import * as piqiRpc from "piqits/runtime/piqi-rpc";
import * as twirp from "piqits/runtime/twirp";
import { RpcCalculator } from "../../test/gen/speed/rpc-calculator_piqi.js";
import { Notes } from "../../test/gen/speed/rpc_piqi.js";
import { connectLoad } from "./connect.js";
import { BAD_BINARY, echo, listen, notes, pick, post } from "./shared.js";

const twirpLoad = {
  listen: (options) => listen(twirp.createHandler(Notes, notes, { ...options, maxBodyBytes: 4096 })),
  connect(baseUrl) {
    const clients = [pb, protoJson].map((format) => twirp.createClient(Notes, { baseUrl, format, timeoutMs: 60_000 }));
    const faults = [
      ...BAD_BINARY.map((body) => ["Echo", "application/protobuf", body, 400, "malformed"]),
      ["Echo", "application/json", '{"number":', 400, "malformed"],
      ["Echo", "application/json", '{"replies":['.repeat(200), 400, "malformed"],
      ["constructor", "application/json", "{}", 404, "bad_route"],
      ["Echo", "text/html", "<p>", 404, "bad_route"],
      ["Echo", "application/protobuf", new Uint8Array(4097), 429, "resource_exhausted"],
    ];
    return {
      good: (index) => echo(pick(clients, index), index),
      async malformed(index) {
        const [method, type, body, ...expected] = pick(faults, index);
        const answer = await post(`${baseUrl}/twirp/rpc.v1.Notes/${method}`, type, body);
        assert.deepEqual([answer.status, JSON.parse(answer.text).code], expected);
      },
    };
  },
};

const calculator = {
  divide: ({ dividend, divisor }) =>
    divisor === 0 ? { case: "error", value: { case: "byZero" } } : { case: "ok", value: dividend / divisor },
};

const piqiLoad = {
  listen: (options) => listen(piqiRpc.createHandler(RpcCalculator, calculator, { ...options, maxBodyBytes: 4096 })),
  connect(baseUrl) {
    const clients = [pb, piqiJson, xml].map((format) => piqiRpc.createClient(RpcCalculator, { baseUrl, format }));
    const faults = [
      ...BAD_BINARY.map((body) => ["divide", "application/x-protobuf", body, 400]),
      ["divide", "application/xml", "<value><dividend>", 400],
      ["divide", "application/json", "", 411],
      ["constructor", "application/json", "{}", 404],
      ["divide", "text/html", "<p>", 415],
      ["divide", "application/json", " ".repeat(4097), 413],
    ];
    return {
      async good(index) {
        const divisor = index % 7;
        const expected = divisor === 0 ? { case: "error", value: { case: "byZero" } } : { case: "ok", value: index };
        assert.deepEqual(await pick(clients, index).divide({ dividend: index * divisor, divisor }), expected);
      },
      async malformed(index) {
        const [name, type, body, expected] = pick(faults, index);
        const answer = await post(`${baseUrl}/${name}`, type, body);
        assert.deepEqual([answer.status, answer.text.slice(0, 9)], [expected, "Piqi-RPC:"]);
      },
    };
  },
};

const grpcLoad = {
  listen(options) {
    const server = new Server({ "grpc.max_receive_message_length": 4096 });
    server.addService(...grpc.createHandler(Notes, notes, options));
    return promisify(server.bindAsync.bind(server))("127.0.0.1:0", ServerCredentials.createInsecure());
  },
  connect(baseUrl) {
    // A proxy named in the environment must not get these calls.
    const channelOptions = { "grpc.enable_http_proxy": 0 };
    const client = grpc.createClient(Notes, { baseUrl, channelOptions, timeoutMs: 60_000 });
    const bare = new Client(new URL(baseUrl).host, credentials.createInsecure(), channelOptions);
    const send = promisify(bare.makeUnaryRequest.bind(bare));
    const faults = [
      ...BAD_BINARY.map((body) => ["Echo", body, status.INTERNAL]),
      ["constructor", Buffer.alloc(0), status.UNIMPLEMENTED],
      ["Echo", Buffer.alloc(4097), status.RESOURCE_EXHAUSTED],
    ];
    return {
      good: (index) => echo(client, index),
      malformed(index) {
        const [method, body, code] = pick(faults, index);
        return assert.rejects(send(`/rpc.v1.Notes/${method}`, Buffer.from, Buffer.from, body), { code });
      },
    };
  },
};

export const PROTOCOLS = new Map([
  ["connect", connectLoad("connect")],
  ["grpc-web", connectLoad("grpc-web")],
  ["twirp", twirpLoad],
  ["piqi-rpc", piqiLoad],
  ["grpc", grpcLoad],
]);
