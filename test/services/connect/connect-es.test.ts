import { create } from "@bufbuild/protobuf";
import * as es from "@connectrpc/connect";
import * as node from "@connectrpc/connect-node";
import * as web from "@connectrpc/connect-web";
import { getRequestListener } from "@hono/node-server";
import { pb, protoJson, unit } from "piqits/runtime";
import { RpcError, createClient, decodeBinaryHeader, encodeBinaryHeader } from "piqits/runtime/connect";
import { anyPack, anyUnpack } from "piqits/runtime/wkt";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Note } from "../../gen/speed/rpc_piqi.js";
import { Streams } from "../../gen/speed/rpc_streams_piqi.js";
import { esRegistry } from "../../support/protoc.js";
import { collect, deferred, failure, listen, mount, numbers, streams, untilFailure } from "../support.js";
import { PROTOCOLS, fetchHttp2, handlerOf, listenHttp2 } from "./support.js";

const registry = esRegistry(["rpc_streams.proto"]);
const [EsStreams, EsNote] = [registry.getService("rpc.v1.Streams"), registry.getMessage("rpc.v1.Note")];

const WAYS = PROTOCOLS.flatMap((protocol) =>
  ["binary", "JSON"].flatMap((codec) => ["plain", "gzip"].map((coding) => ({ protocol, codec, coding }))),
);
const NOTE = { plainText: "é😀".repeat(500), number: -5n, data: new Uint8Array([0, 255]), replies: [] };
const BYTES = new Uint8Array([0, 251, 255, 1]);
const TEXT = "nö: 100% 😀";

async function* from(values) {
  yield* values;
}

/** Each input waits for the answer to the one before. */
async function converse(client) {
  let answer = deferred();
  async function* inputs() {
    for (const plainText of "abc") {
      yield { plainText };
      await answer.promise;
      answer = deferred();
    }
  }
  const heard = [];
  for await (const { plainText } of client.chat(inputs())) answer.resolve(heard.push(plainText));
  return heard;
}

async function expectSingleInputs(client) {
  const echoed = await client.echo(NOTE);
  // After gzip, Connect-ES gives a `Buffer`.
  expect({ ...echoed, data: new Uint8Array(echoed.data) }).toMatchObject(NOTE);
  expect(await client.look({ plainText: "ÿ?>~ &" })).toMatchObject({ plainText: "ÿ?>~ &" });
  expect(numbers(await collect(client.count({ number: 300n })))).toEqual(
    Array.from({ length: 300 }, (_, i) => BigInt(i + 1)),
  );
  expect(await collect(client.count({}))).toEqual([]);
}

describe.each(WAYS)("our client and Connect-ES's server: $protocol, $codec, $coding", ({ protocol, codec, coding }) => {
  const compressMinBytes = coding === "gzip" ? 0 : Infinity;
  async function start(methods = {}, http2 = false) {
    const routes = (router) => router.service(EsStreams, { ...streams, ping: () => ({}), ...methods });
    const listener = node.connectNodeAdapter({
      routes,
      compressMinBytes: coding === "gzip" ? 1 : 2 ** 30,
      requireConnectProtocolHeader: true,
    });
    const options = { protocol, format: codec === "JSON" ? protoJson : pb, compressMinBytes };
    const baseUrl = await (http2 ? listenHttp2 : listen)(listener);
    return createClient(Streams, { baseUrl, ...options, ...(http2 && { fetch: fetchHttp2 }) });
  }

  it("makes every kind of call", async () => {
    const client = await start();
    await expectSingleInputs(client);
    expect(await client.ping()).toBe(unit);
    expect((await client.sum([{ number: 1n }, NOTE, { number: 20n }])).number).toBe(16n);
    expect((await client.sum([])).number).toBe(0n);
    // Connect-ES refuses a call with two streams over HTTP/1.1.
    expect(await converse(await start({}, true))).toEqual(["A", "B", "C"]);
  });

  it("carries headers, trailers, the deadline and an error's details", async () => {
    function refuse(_, { requestHeader, responseHeader, responseTrailer, timeoutMs }) {
      expect(Math.abs(timeoutMs() - 60_000)).toBeLessThan(30_000);
      responseHeader.set("seen", requestHeader.get("who"));
      responseTrailer.set("key-bin", es.encodeBinaryHeader(es.decodeBinaryHeader(requestHeader.get("key-bin"))));
      const details = [{ desc: EsNote, value: { number: 7n } }];
      return new es.ConnectError(TEXT, es.Code.FailedPrecondition, { why: "because" }, details);
    }
    const client = await start({
      echo: (...args) => Promise.reject(refuse(...args)),
      async *count(...args) {
        const error = refuse(...args);
        yield { number: 1n };
        throw error;
      },
    });
    for (const call of [(options) => client.echo({}, options), (options) => collect(client.count({}, options))]) {
      const [onHeaders, onTrailers] = [vi.fn(), vi.fn()];
      const headers = { who: "ada", "key-bin": encodeBinaryHeader(BYTES) };
      const error = await failure(call({ headers, timeoutMs: 60_000, onHeaders, onTrailers }));
      expect([error.code, error.message, error.meta.why]).toEqual(["failed_precondition", TEXT, "because"]);
      expect(error.details.map((any) => anyUnpack(Note, any).number)).toEqual([7n]);
      expect(onHeaders.mock.calls[0][0].get("seen")).toBe("ada");
      expect(decodeBinaryHeader(onTrailers.mock.calls[0][0].get("key-bin"))).toEqual(BYTES);
    }
  });
});

describe.each(WAYS)(
  "Connect-ES's client and our handler: $protocol, $codec, $coding",
  ({ protocol, codec, coding }) => {
    const useBinaryFormat = codec === "binary";
    const options = { compressMinBytes: coding === "gzip" ? 0 : Infinity };
    const transportOf = (peer) => (protocol === "connect" ? peer.createConnectTransport : peer.createGrpcWebTransport);
    async function start(methods = {}, httpVersion = "1.1") {
      const listener = getRequestListener(handlerOf(methods, options), { overrideGlobalObjects: false });
      const baseUrl = await (httpVersion === "2" ? listenHttp2 : listen)(listener);
      const sessionManager = httpVersion === "2" ? new node.Http2SessionManager(baseUrl) : undefined;
      onTestFinished(() => sessionManager?.abort());
      const gzip = coding === "gzip" && { sendCompression: node.compressionGzip, compressMinBytes: 1 };
      const transport = { baseUrl, httpVersion, sessionManager, useBinaryFormat, useHttpGet: true, ...gzip };
      return es.createClient(EsStreams, transportOf(node)(transport));
    }

    it.each(["1.1", "2"])("makes every kind of call over HTTP/%s", async (version) => {
      const client = await start({}, version);
      await expectSingleInputs(client);
      expect(await client.ping({})).toEqual(create(registry.getMessage("rpc.v1.Nothing")));
      expect((await client.sum(from([{ number: 1n }, NOTE, { number: 20n }]))).number).toBe(16n);
      expect((await client.sum(from([]))).number).toBe(0n);
      expect(await converse(client)).toEqual(["A", "B", "C"]);
    });

    it("makes the calls that its client for browsers can", async () => {
      const baseUrl = await mount(handlerOf({}, options));
      await expectSingleInputs(
        es.createClient(EsStreams, transportOf(web)({ baseUrl, useBinaryFormat, useHttpGet: true })),
      );
    });

    it("carries headers, trailers, the deadline and an error's details", async () => {
      function refuse(_, { headers, responseHeaders, responseTrailers, deadline }) {
        expect(Math.abs(deadline - Date.now() - 60_000)).toBeLessThan(30_000);
        responseHeaders.set("seen", headers.get("who"));
        responseTrailers.set("key-bin", encodeBinaryHeader(decodeBinaryHeader(headers.get("key-bin"))));
        const details = [anyPack(Note, Note.make({ number: 7n }))];
        return new RpcError("failed_precondition", TEXT, { meta: { why: "because" }, details });
      }
      const client = await start({
        echo: (...args) => Promise.reject(refuse(...args)),
        async *count(...args) {
          const error = refuse(...args);
          yield { number: 1n };
          throw error;
        },
      });
      const onHeader = vi.fn();
      const call = { headers: { who: "ada", "key-bin": es.encodeBinaryHeader(BYTES) }, timeoutMs: 60_000, onHeader };
      const [seen, late] = await untilFailure(client.count({}, call));
      expect([numbers(seen), onHeader.mock.calls[0][0].get("seen")]).toEqual([[1n], "ada"]);
      for (const error of [late, await failure(client.echo({}, call))]) {
        expect([error.code, error.rawMessage, error.metadata.get("why")]).toEqual([
          es.Code.FailedPrecondition,
          TEXT,
          "because",
        ]);
        expect(numbers(error.findDetails(EsNote))).toEqual([7n]);
        expect(es.decodeBinaryHeader(error.metadata.get("key-bin"))).toEqual(BYTES);
      }
    });
  },
);

it.each(PROTOCOLS)("gives each of the 16 codes the name that Connect-ES has for it: %s", async (protocol) => {
  const baseUrl = await mount(handlerOf({ echo: ({ plainText }) => Promise.reject(new RpcError(plainText)) }));
  const transport = protocol === "connect" ? web.createConnectTransport : web.createGrpcWebTransport;
  const peer = es.createClient(EsStreams, transport({ baseUrl }));
  const echo = ({ number }) => Promise.reject(new es.ConnectError("", Number(number)));
  const peerUrl = await listen(node.connectNodeAdapter({ routes: (router) => router.service(EsStreams, { echo }) }));
  const client = createClient(Streams, { baseUrl: peerUrl, protocol });
  for (let code = 1; code <= 16; code++) {
    const name = es.Code[code].replace(/\B[A-Z]/g, "_$&").toLowerCase();
    const [theirs, ours] = [
      await failure(client.echo({ number: BigInt(code) })),
      await failure(peer.echo({ plainText: name })),
    ];
    expect([theirs.code, ours.code]).toEqual([name, code]);
    if (protocol === "connect") {
      expect((await failure(createClient(Streams, { baseUrl }).echo({ plainText: name }))).status).toBe(theirs.status);
    }
  }
});
