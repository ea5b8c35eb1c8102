import { promisify } from "node:util";
import { Server, ServerCredentials } from "@grpc/grpc-js";
import { pb, protoJson } from "piqits/runtime";
import * as grpc from "piqits/runtime/grpc";
import * as twirp from "piqits/runtime/twirp";
import { describe, onTestFinished, expect, test } from "vitest";
import { modesOf } from "./sets.js";

const implementation = {
  save: (board) => ({ ...board, meta: { saved: board.labels.id }, method: "GET" }),
  ask: (data) => data,
  date: (millis) => new Date(Number(millis)),
};

function overTwirp(Boards, format) {
  const handler = twirp.createHandler(Boards, implementation);
  const fetch = (url, init) => handler(new Request(url, init));
  return twirp.createClient(Boards, { baseUrl: "http://127.0.0.1", format, fetch });
}

async function overGrpc(Boards) {
  const server = new Server();
  server.addService(...grpc.createHandler(Boards, implementation));
  const port = await promisify(server.bindAsync.bind(server))("127.0.0.1:0", ServerCredentials.createInsecure());
  const channelOptions = { "grpc.enable_http_proxy": 0 };
  const client = grpc.createClient(Boards, { baseUrl: `http://127.0.0.1:${port}`, channelOptions });
  onTestFinished(() => {
    grpc.closeClient(client);
    server.forceShutdown();
  });
  return client;
}

describe.each(await modesOf("plain"))("%s", (_, { Boards }) => {
  test.each([
    ["Twirp", () => overTwirp(Boards, pb)],
    ["Twirp's JSON", () => overTwirp(Boards, protoJson)],
    ["gRPC", () => overGrpc(Boards)],
  ])("%s carries plain values, also as a whole input or output", async (_, connect) => {
    const client = await connect();
    const saved = await client.save({ labels: { id: "7" }, at: new Date(9) });
    expect(saved).toMatchObject({ meta: { saved: "7" }, at: new Date(9), method: "GET" });
    for (const data of [null, false, 0, "", [], { a: [1] }]) expect(await client.ask(data)).toEqual(data);
    expect(await client.date("0")).toEqual(new Date(0));
  });
});
