import { setTimeout as sleep } from "node:timers/promises";
import { GenError } from "piqits/runtime";
import { RpcError, createClient } from "piqits/runtime/connect";
import { describe, expect, it, vi } from "vitest";
import { Streams } from "../../gen/speed/rpc_streams_piqi.js";
import { collect, deferred, failure, listen, numbers, settled, unhex, untilFailure } from "../support.js";
import { PROTOCOLS, direct, envelope, handlerOf, start } from "./support.js";

/** A stream with no end, which counts its values and tells when it is closed. */
function endless(size) {
  const source = { taken: 0, closed: deferred() };
  source.values = async function* (_, context) {
    try {
      while (++source.taken < 1e6) yield { data: new Uint8Array(size) };
    } finally {
      source.closed.resolve(context?.signal.reason?.code);
    }
  };
  return source;
}

describe.each(PROTOCOLS)("a stream in %s", (protocol) => {
  const uncompressed = { compressMinBytes: Infinity };

  it("delivers each message before the next is made", async () => {
    let heard = deferred();
    async function* count() {
      for (let number = 1n; number <= 3n; number++, heard = deferred()) {
        yield { number };
        await heard.promise;
      }
    }
    const seen = [];
    for await (const { number } of (await start({ protocol }, { count })).count({})) heard.resolve(seen.push(number));
    expect(seen).toEqual([1n, 2n, 3n]);
  });

  it("is produced no faster than it is read, and stops when the reader leaves", async () => {
    const source = endless(65536);
    const notes = (await start({ protocol }, { count: source.values }, uncompressed)).count({});
    await notes.next();
    expect(await settled(() => source.taken)).toBeLessThan(500);
    await notes.return();
    expect(await source.closed.promise).toBe("canceled");
  });

  it("is at most two chunks ahead of a response that nobody reads", async () => {
    const source = endless(0);
    const type = protocol === "connect" ? "application/connect+proto" : "application/grpc-web";
    const init = { method: "POST", headers: { "content-type": type }, body: envelope(0, []) };
    const response = await handlerOf({ count: source.values })(
      new Request("http://localhost/rpc.v1.Streams/Count", init),
    );
    expect(await settled(() => source.taken)).toBeLessThanOrEqual(128);
    await response.body.cancel();
    expect(await source.closed.promise).toBe("canceled");
  });

  it("is taken no faster than the server reads, and is let go when the call ends", async () => {
    const [source, finish] = [endless(65536), deferred()];
    const client = await start({ protocol }, { sum: () => finish.promise });
    const call = client.sum(source.values());
    expect(await settled(() => source.taken)).toBeLessThan(500);
    finish.resolve({ number: 7n });
    expect((await call).number).toBe(7n);
    await source.closed.promise;
  });

  it("goes both ways at once over Node's own fetch, whole and in order", async () => {
    const texts = Array.from({ length: 2000 }, (_, index) => `${index}`.repeat(index % 7));
    const answers = await collect((await start({ protocol })).chat(texts.map((plainText) => ({ plainText }))));
    expect(answers.map(({ plainText }) => plainText)).toEqual(texts);
  });

  it("is read however its bytes are cut", async () => {
    const inBytes = (body) =>
      body.pipeThrough(
        new TransformStream({ transform: (chunk, out) => chunk.forEach((byte) => out.enqueue(Uint8Array.of(byte))) }),
      );
    async function handler(request) {
      const response = await handlerOf()(new Request(request, { body: inBytes(request.body), duplex: "half" }));
      return new Response(inBytes(response.body), response);
    }
    const answers = await collect(direct(handler, { protocol }).chat([{ plainText: "é" }, {}, { plainText: "b" }]));
    expect(answers.map(({ plainText }) => plainText)).toEqual(["É", "", "B"]);
  });

  it("gives a slow reader every message that came before an error", async () => {
    async function* count() {
      for (let number = 1n; number <= 100n; number++) yield { number };
      throw new RpcError("aborted");
    }
    const [seen, error] = await untilFailure((await start({ protocol }, { count })).count({}), () => sleep(1));
    expect([seen.length, error.code]).toEqual([100, "aborted"]);
  });

  it("gives a slow reader every message that came before the connection broke", async () => {
    const broken = deferred();
    const baseUrl = await listen(async (request, response) => {
      response.writeHead(200, { "content-type": request.headers["content-type"] });
      for (let count = 0; count < 100; count++)
        await new Promise((sent) => response.write(envelope(0, unhex("10 01")), sent));
      request.socket.end(broken.resolve);
    });
    const pause = (count) => count === 1 && broken.promise.then(() => sleep(50));
    const [seen, error] = await untilFailure(createClient(Streams, { baseUrl, protocol }).count({}), pause);
    expect([seen.length, error.code]).toEqual([100, "unavailable"]);
  });

  it("ends on both sides when its signal aborts, even with messages at hand", async () => {
    const source = endless(0);
    const controller = new AbortController();
    const notes = (await start({ protocol }, { count: source.values })).count({}, { signal: controller.signal });
    const [seen, error] = await untilFailure(notes, () => controller.abort());
    expect([seen.length, error.code, await source.closed.promise]).toEqual([1, "canceled", "canceled"]);
  });

  it("ends with `deadline_exceeded` when it stalls", async () => {
    async function* count() {
      yield {};
      await new Promise(() => {});
    }
    expect((await failure(collect((await start({ protocol }, { count })).count({}, { timeoutMs: 30 })))).code).toBe(
      "deadline_exceeded",
    );
  });

  it.each([
    ["throws", () => Promise.reject(new RangeError("mine")), RangeError],
    ["has a value that does not fit", () => ({ number: "many" }), GenError],
  ])("that %s fails the call, and never passes for whole", async (_, last, kind) => {
    const [first, ending, onError] = [deferred(), deferred(), vi.fn()];
    async function sum(notes) {
      const [, error] = await untilFailure(notes, first.resolve).catch(() => [[], { code: "whole" }]);
      ending.resolve(error.code);
      return {};
    }
    async function* inputs() {
      yield {};
      await first.promise;
      yield last();
    }
    expect(await failure((await start({ protocol }, { sum }, { onError })).sum(inputs()))).toBeInstanceOf(kind);
    expect(await ending.promise).toMatch(/canceled|malformed/);
    expect(onError).not.toHaveBeenCalled();
  });

  it("lasts to its end for the hooks of both sides", async () => {
    const log = [];
    const hookOf = (side) => (_, next) => next().then(() => log.push(side));
    const client = await start({ protocol, hook: hookOf("client") }, {}, { hook: hookOf("server") });
    log.push(...numbers(await collect(client.count({ number: 2n }))));
    expect(log).toEqual(["server", "client", 1n, 2n]);
  });

  it("leaves its connection open for the next call", async () => {
    const ports = new Set();
    const end = protocol === "connect" ? envelope(2, "{}") : envelope(0x80, "grpc-status: 0");
    const baseUrl = await listen((request, response) => {
      ports.add(request.socket.remotePort);
      response.writeHead(200, { "content-type": request.headers["content-type"] }).write(end);
      setTimeout(() => response.end(), 2);
    });
    for (let call = 0; call < 8; call++) await collect(createClient(Streams, { baseUrl, protocol }).count({}));
    expect(ports.size).toBeLessThan(4);
  });
});
