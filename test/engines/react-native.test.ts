// React Native, simulated: the primitives of a bundle, no TextDecoder, whatwg-fetch, and signals with no reason.
import "./built-ins.js";
import * as connect from "piqits/runtime/connect/client";
import { protoJson } from "piqits/runtime/json";
import * as piqiRpc from "piqits/runtime/piqi-rpc";
import { createClient, createHandler } from "piqits/runtime/twirp";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { RpcCalculator } from "../gen/speed/rpc-calculator_piqi.js";
import { Notes } from "../gen/speed/rpc_piqi.js";
import { Streams } from "../gen/speed/rpc_streams_piqi.js";
import { calculator, collect, failure, listen, numbers } from "../services/support.js";
import { again, stringTests } from "./again.js";
import { polyfill } from "./xhr-fetch.js";

vi.mock("../../runtime/src/binary/platform.js", () => import("../../runtime/src/binary/web.js"));

stringTests();
again("Piqi's JSON", () => import("../../runtime/test/json/piqi-json.test.js"));
again("the text format", () => import("../../runtime/test/textproto/textproto.test.js"));
// Those left out read other encodings than UTF-8.
again("Piq", () => import("../../runtime/test/piq/parse.test.js"), /UTF-16/);
again("XML", () => import("../../runtime/test/xml/xml.test.js"), /as Windows saves|Latin-1/);
// An answer that never ends is never seen, and only a real server's `Headers` checks what it is given.
again("Twirp", () => import("../services/twirp.test.js"), /closes its connection|sets a header with a line break/);
again("Piqi-RPC", () => import("../services/piqi-rpc.test.js"));

test("an answer with no declared length is held to the limit", async () => {
  const baseUrl = await listen((_, response) => {
    // Field 3, with 998 bytes.
    response.write(Uint8Array.of(0x1a, 0xe6, 0x07));
    response.end(new Uint8Array(998));
  });
  const echo = (maxBodyBytes) => createClient(Notes, { baseUrl, maxBodyBytes }).echo({});
  expect((await echo(1001)).data).toHaveLength(998);
  expect((await failure(echo(1000))).code).toBe("resource_exhausted");
});

describe.each(["connect", "grpc-web"])("%s", (protocol) => {
  const web = protocol === "grpc-web";
  const messages = [0, 0, 0, 0, 2, 0x10, 1, 0, 0, 0, 0, 2, 0x10, 2];
  const end = web ? "\x80\0\0\0\x0egrpc-status: 0" : "\x02\0\0\0\x02{}";
  async function start(body) {
    const baseUrl = await listen((request, response) => {
      response.writeHead(200, { "content-type": request.headers["content-type"] ?? "application/proto" }).end(body);
    });
    return connect.createClient(Streams, { baseUrl, protocol });
  }
  const framed = (bytes) => Buffer.concat([Buffer.from(bytes), Buffer.from(end, "latin1")]);

  test("makes unary calls", async () => {
    const client = await start(web ? framed(messages.slice(0, 7)) : Buffer.from([0x10, 1]));
    expect(numbers([await client.echo({ plainText: "Zoë" }), await client.look({ plainText: "Zoë" })])).toEqual([
      1n,
      1n,
    ]);
  });

  test("reads a server's stream once it has ended, and sends none", async () => {
    const client = await start(framed(messages));
    expect(numbers(await collect(client.count({})))).toEqual([1n, 2n]);
    vi.stubGlobal("Request", polyfill.Request);
    onTestFinished(() => void vi.unstubAllGlobals());
    expect((await failure(client.sum([]))).code).toBe("unimplemented");
  });
});

describe("a handler whose requests have no `body`", () => {
  function through(handler) {
    vi.stubGlobal("Response", polyfill.Response);
    onTestFinished(() => void vi.unstubAllGlobals());
    return { baseUrl: "http://localhost", fetch: (url, init) => handler(new polyfill.Request(url, init)) };
  }
  const echoing = { echo: (note) => note };

  test.each([undefined, protoJson])("reads a Twirp call", async (format) => {
    const client = createClient(Notes, { ...through(createHandler(Notes, echoing)), format });
    expect((await client.echo({ plainText: "Zoë 😀" })).plainText).toBe("Zoë 😀");
  });

  test("reads a Piqi-RPC call", async () => {
    const client = piqiRpc.createClient(RpcCalculator, through(piqiRpc.createHandler(RpcCalculator, calculator)));
    expect(await client.countUp(3)).toEqual([1, 2, 3]);
  });

  test("holds it to the limit", async () => {
    const client = createClient(Notes, through(createHandler(Notes, echoing, { maxBodyBytes: 4 })));
    expect((await client.echo({ plainText: "ab" })).plainText).toBe("ab");
    expect((await failure(client.echo({ plainText: "abc" }))).code).toBe("resource_exhausted");
  });
});
