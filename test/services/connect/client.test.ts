import { gzipSync } from "node:zlib";
import { GenError, piqiJson, protoJson, xml } from "piqits/runtime";
import { RpcError, createClient } from "piqits/runtime/connect";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Streams } from "../../gen/speed/rpc_streams_piqi.js";
import { answering, collect, failure, hex, listen, numbers, unhex, untilFailure } from "../support.js";
import { PROTOCOLS, direct, envelope, handlerOf, start } from "./support.js";

const TYPES = { connect: "application/connect+proto", "grpc-web": "application/grpc-web" };
const ENDS = { connect: envelope(2, "{}"), "grpc-web": envelope(0x80, "grpc-status: 0\r\n") };
const ONE = envelope(0, unhex("10 01"));

async function clientOf(options, status, headers, ...parts) {
  const baseUrl = await answering(status, headers, Buffer.concat(parts.map((part) => Buffer.from(part))));
  return createClient(Streams, { baseUrl, ...options });
}

/** The requests that a call makes. */
async function requestsOf(options, call) {
  const [requests, handler] = [[], handlerOf({}, { compressMinBytes: 1000 })];
  await call(direct((request) => (requests.push(request.clone()), handler(request)), options));
  return requests;
}

describe("a request", () => {
  it("has the protocol's headers, and none left over from another call", async () => {
    const headers = { "connect-timeout-ms": "1", "content-encoding": "br", "content-length": "9", who: "ada" };
    const [request] = await requestsOf({ headers }, (client) => client.echo({ number: 1n }));
    expect([request.url, hex(await request.arrayBuffer())]).toEqual(["http://localhost/rpc.v1.Streams/Echo", "1001"]);
    expect(Object.fromEntries(request.headers)).toEqual({
      "connect-protocol-version": "1",
      "content-type": "application/proto",
      who: "ada",
    });
  });

  it("has a timeout of at most eight digits in gRPC-Web", async () => {
    const [{ headers }] = await requestsOf({ protocol: "grpc-web", timeoutMs: 2e9 }, (client) => client.ping());
    expect([headers.get("grpc-timeout"), headers.get("x-grpc-web")]).toEqual([
      expect.stringMatching(/^(2000000|1999\d{3})S$/),
      "1",
    ]);
  });

  it("is a GET that needs no preflight, for a method without side effects", async () => {
    const [request] = await requestsOf({ baseUrl: "http://localhost/?key=1" }, (client) =>
      client.look({ plainText: "?>>" }),
    );
    expect([request.method, request.url, [...request.headers]]).toEqual([
      "GET",
      "http://localhost/rpc.v1.Streams/Look?connect=v1&base64=1&encoding=proto&message=CgM_Pj4&key=1",
      [],
    ]);
  });

  it.each([
    [{ useHttpGet: false }, ""],
    [{ protocol: "grpc-web" }, ""],
    [{}, "a".repeat(1400)],
  ])("is a POST with %j, or when it is long", async (options, plainText) => {
    expect((await requestsOf(options, (client) => client.look({ plainText })))[0].method).toBe("POST");
  });

  it.each(PROTOCOLS)("goes in gzip to a handler that is called directly, and back: %s", async (protocol) => {
    const note = { plainText: "a".repeat(5000) };
    const call = async (client) => expect(await client.echo(note)).toMatchObject(note);
    const [request] = await requestsOf({ protocol, compressMinBytes: 1000 }, call);
    expect((await request.arrayBuffer()).byteLength).toBeLessThan(100);
  });

  it.each(PROTOCOLS)("is not sent for an input that does not fit: %s", async (protocol) => {
    const handler = vi.fn();
    const client = direct(handler, { protocol });
    expect(await failure(client.echo({ number: "x" }))).toBeInstanceOf(GenError);
    expect(await failure(collect(client.count({ number: "x" })))).toBeInstanceOf(GenError);
    expect((await failure(client.echo({}, { signal: AbortSignal.abort() }))).code).toBe("canceled");
    expect(handler).not.toHaveBeenCalled();
  });

  it("cannot be in another protocol or format", () => {
    for (const options of [{ protocol: "grpc" }, { format: xml }, { format: piqiJson }]) {
      expect(() => createClient(Streams, { baseUrl: "", ...options })).toThrow(TypeError);
    }
  });
});

describe.each(PROTOCOLS)("a bad answer in %s", (protocol) => {
  const headers = { "content-type": TYPES[protocol] };
  const end = ENDS[protocol];

  it.each([
    ["no end of stream", [], "internal", /lacks the end/],
    ["a cut head", [unhex("00 00")], "internal", /inside the head/],
    ["a cut message", [envelope(0, "ab", 5)], "internal", /2 of a message's 5 bytes/],
    ["a message of 4 GB", [envelope(0, "", 0xffffffff)], "resource_exhausted", /maxBodyBytes/],
    ["a message that is no note", [envelope(0, unhex("0a 05")), end], "internal", /plainText/],
    ["the other protocol's end", [envelope(0x82 ^ end[0], "")], "internal", /unknown flags/],
    ["an end that cannot be read", [envelope(end[0], "\x1b[2J")], "internal", /^[ -~]*bad end[ -~]*$/],
    ["a message after the end", [end, ONE], "internal", /goes on after/],
  ])("gives the messages before %s, and then an error", async (_, parts, code, message) => {
    const [seen, error] = await untilFailure((await clientOf({ protocol }, 200, headers, ONE, ...parts)).count({}));
    expect(error).toBeInstanceOf(RpcError);
    expect([numbers(seen), error.code, error.message]).toEqual([[1n], code, expect.stringMatching(message)]);
  });

  it.each([
    [200, "unknown"],
    [302, "unknown"],
    [404, "unimplemented"],
    [502, "unavailable"],
  ])("from a proxy, with status %i, is %s", async (status, code) => {
    const client = await clientOf(
      { protocol },
      status,
      { "content-type": "text/html" },
      "<h1>Oh\x1b</h1>",
      "x".repeat(1e5),
    );
    for (const error of [await failure(client.ping()), await failure(collect(client.count({})))]) {
      expect([error.code, error.status, error.message]).toEqual([
        code,
        status,
        `unexpected answer: HTTP status ${status}, text/html`,
      ]);
      expect(error.meta.body).toMatch(/^<h1>Oh.*x…$/);
    }
  });

  it("is held to the limit once it is expanded", async () => {
    const coding = { "connect-content-encoding": "gzip", "grpc-encoding": "gzip" };
    const bomb = envelope(1, gzipSync(Buffer.alloc(8 << 20)));
    const client = await clientOf({ protocol }, 200, { ...headers, ...coding }, bomb, end);
    expect((await failure(collect(client.count({})))).code).toBe("resource_exhausted");
  });

  it("keeps a peer's control characters out of the message", async () => {
    const refuse = () => Promise.reject(new RpcError("aborted", "a\x1b[2J\r\n\x9bb"));
    const client = await start({ protocol }, { ping: refuse, sum: refuse });
    for (const call of [client.ping(), client.sum([])].map(failure)) {
      expect((await call).message).toBe("a\\u001b[2J\\u000d\\u000a\\u009bb");
    }
  });

  it("shows an error that is longer than the limit for messages", async () => {
    const ping = () => Promise.reject(new RpcError("aborted", "x".repeat(100), { meta: { a: "b" } }));
    const error = await failure((await start({ protocol, maxBodyBytes: 1 }, { ping })).ping());
    expect([error.code, error.meta]).toEqual(["aborted", { a: "b" }]);
  });

  it("is `unavailable` when the connection breaks", async () => {
    const client = createClient(Streams, { protocol, baseUrl: await listen((request) => request.socket.destroy()) });
    for (const call of [() => client.ping(), () => client.sum([{}])])
      expect((await failure(call())).code).toBe("unavailable");
  });
});

it("holds a bare answer in gzip to the limit", async () => {
  const headers = { "content-type": "application/json", "content-encoding": "gzip" };
  const client = await clientOf({ format: protoJson }, 200, headers, gzipSync(`{${" ".repeat(8 << 20)}}`));
  expect((await failure(client.ping())).code).toBe("resource_exhausted");
});

it("takes gRPC's status from a gateway's own response", async () => {
  const client = await clientOf({ protocol: "grpc-web" }, 503, { "grpc-status": "8", "grpc-message": "100%" });
  expect(await failure(client.ping())).toMatchObject({ code: "resource_exhausted", message: "100%", meta: {} });
});

it("says so where `fetch` cannot send a stream, and sends nothing", async () => {
  const handler = vi.fn();
  const client = direct(handler);
  vi.stubGlobal("ReadableStream", undefined);
  onTestFinished(() => void vi.unstubAllGlobals());
  const error = await failure(client.sum([{}]));
  expect([error.code, error.message]).toEqual([
    "unimplemented",
    "Sum cannot be called here: this platform's fetch cannot send a stream",
  ]);
  expect(handler).not.toHaveBeenCalled();
});
