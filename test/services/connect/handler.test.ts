import { gunzipSync, gzipSync } from "node:zlib";
import { RpcError } from "piqits/runtime/connect";
import { describe, expect, it, vi } from "vitest";
import { endlessBody, hex, mount, post, unhex } from "../support.js";
import { envelope, envelopesOf, handlerOf } from "./support.js";

const [PROTO, JSON_TYPE] = ["application/proto", "application/json"];
const [STREAM, WEB] = ["application/connect+proto", "application/grpc-web+proto"];
const NOTE = unhex("0a 01 61");
const BASE = "http://localhost/rpc.v1.Streams/";

function send(handler, method, type, body, headers = {}) {
  const init = { method: "POST", headers: { "content-type": type, ...headers }, body, duplex: "half" };
  return handler(new Request(BASE + method, init));
}

const GRPC_CODES = {
  3: "invalid_argument",
  4: "deadline_exceeded",
  8: "resource_exhausted",
  12: "unimplemented",
  13: "internal",
};

/** The code and the message of an answer's error, in whichever form it has. */
async function errorOf(answer) {
  const response = await answer;
  const type = response.headers.get("content-type");
  if (type === JSON_TYPE) return response.json();
  expect(response.status).toBe(200);
  const { flags, data } = envelopesOf(await response.arrayBuffer()).at(-1);
  expect(flags).toBe(type === WEB ? 0x80 : 2);
  if (type !== WEB) return JSON.parse(data).error;
  const [, status, message] = /grpc-status: (\d+)\r\n(?:[^]*grpc-message: (.*)\r\n)?/.exec(data);
  return status === "0" ? undefined : { code: GRPC_CODES[status], message: decodeURIComponent(message) };
}

describe("on the wire", () => {
  it("takes and gives unit as zero bytes", async () => {
    const bodyOf = async (type, body) => hex(await (await send(handlerOf(), "Ping", type, body)).arrayBuffer());
    expect(await bodyOf(PROTO, null)).toBe("");
    expect(await bodyOf(JSON_TYPE, "{}")).toBe("7b7d");
    expect(await bodyOf(WEB, envelope(0, []))).toBe(`0000000000${hex(envelope(0x80, "grpc-status: 0\r\n"))}`);
  });

  it("ends a stream with its trailers", async () => {
    function* count(_, { responseTrailers }) {
      responseTrailers.append("set-cookie", "a=1");
      responseTrailers.append("set-cookie", "b=2");
      yield { number: 1n };
    }
    const response = await send(
      handlerOf({ count }),
      "Count",
      "Application/Connect+JSON; charset=utf-8",
      envelope(0, "{}"),
    );
    const expected = [envelope(0, '{"number":"1"}'), envelope(2, '{"metadata":{"set-cookie":["a=1","b=2"]}}')];
    expect(hex(await response.arrayBuffer())).toBe(hex(Buffer.concat(expected)));
  });

  it("lets no text of an error add a trailer, and no header stand for the status", async () => {
    function echo(_, { responseHeaders, responseTrailers }) {
      for (const headers of [responseHeaders, responseTrailers]) headers.set("grpc-status", "0");
      throw new RpcError("aborted", "a\r\ngrpc-status: 0 \ud800", { meta: { Why: "é\r\nx: y" } });
    }
    const response = await send(handlerOf({ echo }), "Echo", WEB, envelope(0, []));
    expect(response.headers.has("grpc-status")).toBe(false);
    expect(String(envelopesOf(await response.arrayBuffer())[0].data).split("\r\n")).toEqual([
      "grpc-status: 10",
      "why: %C3%A9%0D%0Ax: y",
      "grpc-message: a%0D%0Agrpc-status%3A%200%20%EF%BF%BD",
      "",
    ]);
  });

  it("answers below its prefix, and nowhere else", async () => {
    const handler = handlerOf({}, { prefix: "api/" });
    const statusAt = async (path) =>
      (await handler(new Request(`http://localhost${path}rpc.v1.Streams/Look?encoding=proto`))).status;
    expect(handler.path).toBe("/api/rpc.v1.Streams/");
    expect(await Promise.all(["/api/", "/", "/x/api/"].map(statusAt))).toEqual([200, 404, 404]);
  });
});

describe("GET", () => {
  const get = (method, query, options) => handlerOf({}, options)(new Request(`${BASE}${method}?${query}`));

  it.each([
    ["encoding=json&message=%7B%22plainText%22%3A%22%C3%A9%22%7D&other=1", '{"plainText":"é"}'],
    ["connect=v1&base64=1&encoding=proto&message=CgM_Pj4", "\n\x03?>>"],
    ["message=CgFh&encoding=proto&base64=1", "\n\x01a"],
    [
      `encoding=proto&base64=1&compression=gzip&message=${encodeURIComponent(gzipSync(NOTE).toString("base64"))}`,
      "\n\x01a",
    ],
    ["encoding=proto&compression=gzip&message=", ""],
  ])("reads %s", async (query, expected) => {
    const response = await get("Look", query);
    expect([response.status, response.headers.get("vary"), await response.text()]).toEqual([
      200,
      "Accept-Encoding",
      expected,
    ]);
  });

  it.each([
    ["Echo", "encoding=proto&message=", 405],
    ["Count", "encoding=proto&message=", 405],
    ["Look", "message=", 415],
    ["Look", "encoding=constructor&message=", 415],
    ["Look", "encoding=proto&connect=v2", 400],
    ["Look", "encoding=proto&base64=1&message=!", 400],
    ["Look", "encoding=proto&message=%0A%01%FF", 400],
    ["Look", "encoding=proto&compression=br", 501],
    ["Look", `encoding=proto&base64=1&message=${"A".repeat(200)}`, 429],
  ])("refuses %s?%s", async (method, query, status) => {
    expect((await get(method, query, { maxBodyBytes: 100 })).status).toBe(status);
  });
});

describe("gzip", () => {
  const note = (size) =>
    Buffer.concat([Buffer.from([0x1a, (size & 127) | 128, ((size >> 7) & 127) | 128, size >> 14]), Buffer.alloc(size)]);

  it.each([
    [{ "accept-encoding": "br, gzip" }, 20_000, true],
    [{ "accept-encoding": "gzip;q=0.5" }, 100_000, true],
    [{ "accept-encoding": "gzip;q=0.0, br" }, 20_000, false],
    [{}, 20_000, false],
  ])("with %j, an answer of %i bytes is compressed: %s", async (headers, size, compressed) => {
    const response = await send(handlerOf({}, { compressMinBytes: 1024 }), "Echo", PROTO, note(size), headers);
    const body = Buffer.from(await response.arrayBuffer());
    expect(response.headers.get("content-encoding")).toBe(compressed ? "gzip" : null);
    expect(note(size).equals(compressed ? gunzipSync(body) : body)).toBe(true);
  });

  it("leaves a bare answer to the server around it, by default", async () => {
    const response = await send(handlerOf(), "Echo", PROTO, note(20_000), { "accept-encoding": "gzip" });
    expect([response.headers.has("content-encoding"), (await response.arrayBuffer()).byteLength]).toEqual([
      false,
      20_004,
    ]);
  });

  it("compresses only the large messages of a stream", async () => {
    const chat = (notes) => notes;
    const body = Buffer.concat([envelope(1, gzipSync(NOTE)), envelope(0, note(20_000))]);
    const response = await send(handlerOf({ chat }), "Chat", STREAM, body, { "connect-content-encoding": "gzip" });
    expect(response.headers.get("connect-content-encoding")).toBe("gzip");
    expect(envelopesOf(await response.arrayBuffer()).map(({ flags }) => flags)).toEqual([0, 1, 2]);
  });

  it("holds what a message expands to to the limit", async () => {
    const handler = handlerOf({}, { maxBodyBytes: 20_004 });
    const bomb = gzipSync(Buffer.alloc(16 << 20));
    const bare = (body) => send(handler, "Echo", PROTO, body, { "content-encoding": "gzip" });
    expect((await bare(gzipSync(note(20_000)))).status).toBe(200);
    for (const body of [gzipSync(note(20_001)), bomb]) {
      expect((await errorOf(bare(body))).code).toBe("resource_exhausted");
      const framed = send(handler, "Echo", WEB, envelope(1, body), { "grpc-encoding": "gzip" });
      expect((await errorOf(framed)).code).toBe("resource_exhausted");
    }
    for (const body of [NOTE, gzipSync(NOTE).subarray(0, -4)]) {
      expect(await errorOf(bare(body))).toMatchObject({ code: "invalid_argument", message: /bad gzip/ });
    }
  });
});

describe("a bad request", () => {
  const BAD_STREAMS = [
    ["a cut head", unhex("00 0000"), /inside the head/],
    ["a cut message", envelope(0, NOTE, 9), /after 3 of a message's 9 bytes/],
    ["bytes after the last message", Buffer.concat([envelope(0, NOTE), unhex("00")]), /inside the head/],
    ["an end of stream", envelope(2, "{}"), /unknown flags 2/],
    ["trailers", envelope(0x80, ""), /unknown flags 128/],
    ["a message that is no note", envelope(0, unhex("0a 05 61")), /plainText/],
  ];

  it.each(BAD_STREAMS)("gets the protocol's error for %s, and the server goes on", async (_, body, reason) => {
    const onError = vi.fn();
    const url = `${await mount(handlerOf({}, { onError }))}/rpc.v1.Streams/`;
    for (const method of ["Count", "Sum", "Chat"]) {
      for (const [type, code] of [
        [STREAM, "invalid_argument"],
        [WEB, "internal"],
      ]) {
        expect(await errorOf(post(url + method, type, body))).toEqual({ code, message: expect.stringMatching(reason) });
      }
    }
    expect(await errorOf(post(`${url}Sum`, STREAM, envelope(0, NOTE)))).toBeUndefined();
    expect(onError).not.toHaveBeenCalled();
  });

  it.each([STREAM, WEB])("is refused by the length that a message claims: %s", async (type) => {
    expect((await errorOf(send(handlerOf(), "Sum", type, envelope(0, [], 0xffffffff)))).code).toBe(
      "resource_exhausted",
    );
  });

  it("is refused while it arrives, whatever length it declares", async () => {
    const body = endlessBody();
    const response = await send(handlerOf(), "Echo", PROTO, body.stream, { "content-length": "3" });
    expect([response.status, (await response.json()).code]).toEqual([429, "resource_exhausted"]);
    expect(body.taken).toBeLessThan(5 << 20);
  });

  it.each([
    ["Echo", STREAM],
    ["Count", PROTO],
    ["Echo", "text/plain"],
    ["Echo", "application/grpc"],
    ["Echo", "application/grpc-web-text"],
    ["Count", "application/connect+constructor"],
  ])("to %s as %s gets 415, with the types that would do", async (method, type) => {
    const response = await send(handlerOf(), method, type, null);
    expect([response.status, response.headers.get("accept-post")]).toEqual([415, expect.stringContaining(WEB)]);
    expect((await response.json()).message).toContain(type);
  });

  it.each([
    ["Echo", PROTO, { "connect-timeout-ms": "-1" }],
    ["Count", STREAM, { "connect-timeout-ms": "12345678901" }],
    ["Echo", WEB, { "grpc-timeout": "5" }],
    ["Echo", PROTO, { "connect-protocol-version": "2" }],
  ])("to %s as %s with %j is an invalid argument", async (method, type, headers) => {
    const { code, message } = await errorOf(send(handlerOf(), method, type, null, headers));
    expect([code, message]).toEqual(["invalid_argument", expect.stringContaining(Object.keys(headers)[0])]);
  });

  it("is quoted without control characters, and is seen by the hook", async () => {
    const seen = [];
    const handler = handlerOf(
      {},
      { hook: ({ method }, next) => next().catch((error) => seen.push([method, error.code])) },
    );
    const response = await send(handler, "a%1B%0A%C2%9B", PROTO, null);
    expect([response.status, (await response.json()).message]).toEqual([
      404,
      "no method at /rpc.v1.Streams/a\\u001b\\u000a\\u009b",
    ]);
    expect(seen).toEqual([["a\x1b\n\x9b", "unimplemented"]]);
  });
});

describe("a handler", () => {
  const CALLS = [
    ["Echo", PROTO, null],
    ["Echo", WEB, envelope(0, [])],
    ["Count", STREAM, envelope(0, [])],
  ];
  /** The same behaviour for the unary method and for the stream. */
  const both = (echo) => ({
    echo,
    async *count(...args) {
      yield await echo(...args);
    },
  });

  it.each([
    ["throws", () => JSON.parse("secret")],
    ["gives the wrong type", () => ({ number: "secret" })],
    ["sets a trailer that cannot be sent", (note, { responseTrailers }) => (responseTrailers.set("a", "é"), note)],
  ])("that %s tells only its owner", async (_, echo) => {
    for (const call of CALLS) {
      const onError = vi.fn();
      expect(await errorOf(send(handlerOf(both(echo), { onError }), ...call))).toEqual({
        code: "internal",
        message: "internal error",
      });
      expect(onError).toHaveBeenCalledOnce();
    }
  });

  it.each([[[{ a: 1 }]], ["text"]])("whose error has the details %j sends it without them", async (details) => {
    const methods = both(() => Promise.reject(new RpcError("unimplemented", "no", { details })));
    for (const call of CALLS) {
      const onError = vi.fn();
      expect(await errorOf(send(handlerOf(methods, { onError }), ...call))).toEqual({
        code: "unimplemented",
        message: "no",
      });
      expect(onError.mock.calls[0][0].message).toContain("anyPack");
    }
  });

  it.each([
    [{ "connect-timeout-ms": "5", "grpc-timeout": "5000u" }, { timeoutMs: 600_000 }],
    [{ "connect-timeout-ms": "600000", "grpc-timeout": "1H" }, { timeoutMs: 5 }],
  ])("has the shorter of %j and %j", async (headers, options) => {
    const signals = [];
    const methods = both((_, { signal }) => new Promise(() => signals.push(signal)));
    for (const call of CALLS) {
      expect((await errorOf(send(handlerOf(methods, options), ...call, headers))).code).toBe("deadline_exceeded");
    }
    expect(signals.filter(({ aborted }) => !aborted)).toEqual([]);
  });

  it("sends no output that its hook has refused afterwards", async () => {
    const hook = (_, next) => next().then(() => Promise.reject(new RpcError("unimplemented")));
    const response = await send(handlerOf({}, { hook }), "Echo", WEB, envelope(0, NOTE));
    expect(envelopesOf(await response.arrayBuffer()).map(({ flags }) => flags)).toEqual([0x80]);
  });
});
