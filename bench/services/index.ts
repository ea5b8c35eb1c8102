// Our handler against Connect-ES's, each on Node's HTTP/1.1 server, under one load generator.
import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { once } from "node:events";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { pb, protoJson } from "piqits/runtime";
import { createClient, type Protocol } from "piqits/runtime/connect";
import { BENCH, median, printTable, runPlugin, scratch } from "../support.js";
import { generateLoad, type Load } from "./generator.js";
import { personOf } from "./implementation.js";

const ROUNDS = 5;
const SECONDS = 1.5;
const STREAMED = 1000;
const PAGE = 100;

const folder = scratch("services");
const files = ["people.proto", "directory.proto"];
copyFileSync(join(BENCH, "schemas/people.proto"), join(folder, files[0]!));
copyFileSync(join(import.meta.dirname, "directory.proto"), join(folder, files[1]!));
for (const plugin of ["piqits", "Protobuf-ES"]) runPlugin(plugin, folder, files, folder);
const { Directory } = await import("../gen/services/directory_piqi.js");

type Client = ReturnType<typeof createClient<typeof Directory>>;

/** Each makes its call, checks the answer, and gives the number that the call counts for. */
const CALLS: Record<string, (client: Client) => Promise<number>> = {
  async "unary calls"(client) {
    assert.equal((await client.save(personOf(7))).email, personOf(7).email);
    return 1;
  },
  async [`unary calls, ${PAGE} people in gzip`](client) {
    assert.equal((await client.page({ count: PAGE })).person.at(-1).id, PAGE - 1);
    return 1;
  },
  async "streamed messages"(client) {
    let count = 0;
    for await (const { id } of client.list({ count: STREAMED })) assert.equal(id, count++);
    assert.equal(count, STREAMED);
    return count;
  },
};

async function start(name: string): Promise<{ port: number; stop(): void }> {
  const child = fork(join(import.meta.dirname, "server.ts"), [name]);
  const [port] = await once(child, "message");
  return { port, stop: () => child.disconnect() };
}

const servers = [await start("piqits"), await start("Connect-ES")];

/** Makes the call on both servers, and keeps its request for the load generator. */
async function record(call: (typeof CALLS)[string], protocol: Protocol, format: typeof pb): Promise<[Load, number]> {
  let load: Load | undefined;
  let weight = 0;
  function recording(url: string, init: RequestInit): Promise<Response> {
    const headers = { "accept-encoding": "gzip", ...Object.fromEntries(init.headers as Headers) };
    load = { path: new URL(url).pathname, headers, body: init.body as Uint8Array };
    return fetch(url, init);
  }
  for (const { port } of servers) {
    weight = await call(
      createClient(Directory, { baseUrl: `http://127.0.0.1:${port}`, protocol, format, fetch: recording }),
    );
  }
  return [load!, weight];
}

const WAYS = [
  ["Connect, binary", "connect", pb],
  ["Connect, JSON", "connect", protoJson],
  ["gRPC-Web, binary", "grpc-web", pb],
] as const;

const rows: string[][] = [];
for (const [what, call] of Object.entries(CALLS)) {
  for (const [way, protocol, format] of WAYS) {
    const [load, weight] = await record(call, protocol, format as typeof pb);
    const rates = servers.map((): number[] => []);
    // The first round warms both up.
    for (let round = 0; round <= ROUNDS; round++) {
      for (const [index, { port }] of servers.entries()) {
        const rate = await generateLoad(port, load, SECONDS);
        if (round > 0) rates[index]!.push(rate * weight);
      }
    }
    const [ours, theirs] = rates.map(median) as [number, number];
    const shown = [ours, theirs].map((rate) => Number(rate.toPrecision(3)).toLocaleString("en"));
    rows.push([`${what}: ${way}`, ...shown, (ours / theirs).toFixed(2)]);
  }
}
for (const { stop } of servers) stop();
printTable("Services, a second", ["", "piqits", "Connect-ES", "ratio"], rows);
