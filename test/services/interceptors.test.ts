import { AsyncLocalStorage } from "node:async_hooks";
import { PassThrough } from "node:stream";
import { pipeline } from "node:stream/promises";
import { unit } from "piqits/runtime";
import * as connect from "piqits/runtime/connect";
import * as grpc from "piqits/runtime/grpc";
import * as piqiRpc from "piqits/runtime/piqi-rpc";
import * as twirp from "piqits/runtime/twirp";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { RpcCalculator } from "../gen/speed/rpc-calculator_piqi.js";
import { Note } from "../gen/speed/rpc_piqi.js";
import { Streams } from "../gen/speed/rpc_streams_piqi.js";
import { ourClient, ourServer } from "./grpc-support.js";
import { calculator, collect, deferred, failure, mount, numbers, streams } from "./support.js";

const { RpcError } = connect;

const overHttp =
  (protocol, fixed = {}) =>
  async (client = {}, server = {}, methods = {}) => {
    const baseUrl = await mount(protocol.createHandler(Streams, { ...streams, ...methods }, server));
    return protocol.createClient(Streams, { baseUrl, ...fixed, ...client });
  };

/** Each starts a server, and gives its client. */
const STREAMING = [
  ["Connect", overHttp(connect)],
  ["gRPC-Web", overHttp(connect, { protocol: "grpc-web" })],
  ["gRPC", async (client, server, methods) => ourClient(await ourServer(methods, server), client)],
];
const ALL = [...STREAMING, ["Twirp", overHttp(twirp)], ["Piqi-RPC", overHttp(piqiRpc)]];

const using = (...interceptors) => ({ interceptors });

describe.each(ALL)("interceptors in %s", (_, start) => {
  it("run in order inside the hook, and see whole values", async () => {
    const log = [];
    const logging = (name) => async (call, next) => {
      log.push([name, call.service, call.method, call.kind, call.definition.input, call.input]);
      const output = await next(call);
      log.push([name, output]);
      return output;
    };
    const hookOf = (name) => ({ hook: (_, next) => (log.push([name]), next()) });
    const server = { ...hookOf("server's hook"), ...using(logging("c")) };
    const client = await start({ ...hookOf("hook"), ...using(logging("a"), logging("b")) }, server, {
      echo: () => ({ number: 2n }),
    });
    await client.echo({ number: 1n });
    const seen = ["rpc.v1.Streams", "Echo", "unary", Note, Note.make({ number: 1n })];
    const output = Note.make({ number: 2n });
    expect(log).toEqual([
      ["hook"],
      ["a", ...seen],
      ["b", ...seen],
      ["server's hook"],
      ["c", ...seen],
      ["c", output],
      ["b", output],
      ["a", output],
    ]);
  });

  it("replace messages and headers, on both sides", async () => {
    const marking = (mark) => async (call, next) => {
      const headers = new Headers({ path: (call.headers.get("path") ?? "") + mark });
      const { plainText } = await next({ ...call, headers, input: { plainText: call.input.plainText + mark } });
      return Note.make({ plainText: plainText + mark });
    };
    const echo = ({ plainText }, { headers }) => ({ plainText: `${plainText} ${headers.get("path")} ` });
    const client = await start(using(marking("c")), using(marking("s")), { echo });
    expect((await client.echo({})).plainText).toBe("cs cs sc");
  });

  it("call again with a new token", async () => {
    const refreshing = (call, next) =>
      next(call).catch(() => {
        call.headers.set("token", call.responseHeaders.get("try"));
        return next(call);
      });
    function guard(call, next) {
      call.responseHeaders.set("try", "fresh");
      if (call.headers.get("token") !== "fresh") throw new RpcError("unauthenticated");
      return next(call);
    }
    const ping = vi.fn();
    expect(await (await start(using(refreshing), using(guard), { ping })).ping()).toBe(unit);
    expect(ping).toHaveBeenCalledOnce();
  });

  it("answer by themselves", async () => {
    const echo = vi.fn();
    const client = await start(
      {},
      using(() => ({ number: 9n })),
      { echo },
    );
    expect([(await client.echo({})).number, echo.mock.calls]).toEqual([9n, []]);
  });

  it("see a handler's own error, and their own crash is concealed", async () => {
    const mapping = (call, next) =>
      next(call).catch((error) => Promise.reject(error.message === "no row" ? new RpcError("unavailable") : error));
    const onError = vi.fn();
    const echo = ({ plainText }) => Promise.reject(new Error(plainText));
    const client = await start({}, { ...using(mapping), onError }, { echo });
    expect((await failure(client.echo({ plainText: "no row" }))).code).toBe("unavailable");
    expect((await failure(client.echo({ plainText: "secret" }))).message).toBe("internal error");
    expect(onError).toHaveBeenCalledOnce();
  });

  it("pass their async context on to the handler", async () => {
    const storage = new AsyncLocalStorage();
    const client = await start(
      {},
      using((call, next) => storage.run("span", () => next(call))),
      { echo: async () => ({ plainText: storage.getStore() }) },
    );
    expect((await client.echo({})).plainText).toBe("span");
  });

  it("cannot outlast the deadline", async () => {
    const client = await start(using(() => new Promise(() => {})));
    expect((await failure(client.ping(unit, { timeoutMs: 5 }))).code).toBe("deadline_exceeded");
  });
});

describe.each(STREAMING)("interceptors of streams in %s", (_, start) => {
  async function* doubled(notes) {
    for await (const note of notes) yield Note.make({ ...note, number: note.number * 2n });
  }
  async function doubling(call, next) {
    const { kind } = call;
    const output = await next(
      kind === "clientStream" || kind === "bidiStream" ? { ...call, input: doubled(call.input) } : call,
    );
    return kind === "serverStream" || kind === "bidiStream" ? doubled(output) : output;
  }

  it("replace each message, each way and on both sides", async () => {
    const client = await start(using(doubling), using(doubling), { chat: (notes) => notes });
    expect(numbers(await collect(client.count({ number: 2n })))).toEqual([4n, 8n]);
    expect((await client.sum([{ number: 1n }, {}, { number: 2n }])).number).toBe(12n);
    expect(numbers(await collect(client.chat([{ number: 1n }, { number: 2n }])))).toEqual([16n, 32n]);
  });

  it("call again after a refusal, with an array but not with a stream that was read", async () => {
    const again = (call, next) => next(call).catch(() => (call.headers.set("token", "t"), next(call)));
    async function guard(call, next) {
      if (call.headers.has("token")) return next(call);
      if (call.kind === "clientStream") await collect(call.input);
      throw new RpcError("unauthenticated");
    }
    const client = await start(using(again), using(guard));
    expect(numbers(await collect(client.count({ number: 2n })))).toEqual([1n, 2n]);
    expect((await client.sum([{ number: 3n }])).number).toBe(3n);
    expect((await failure(client.sum(doubled([{ number: 3n }])))).message).toBe(
      "a stream of inputs can be read only once",
    );
  });

  it("end a stream that they drop, or whose reader leaves", async () => {
    for (const interceptor of [async (call, next) => (await next(call), [Note.make()]), doubling]) {
      const stopped = deferred();
      async function* count() {
        try {
          for (;;) yield { data: new Uint8Array(1000) };
        } finally {
          stopped.resolve("stopped");
        }
      }
      for await (const note of (await start(using(interceptor), using(doubling), { count })).count({})) if (note) break;
      expect(await stopped.promise).toBe("stopped");
    }
  });

  it("see the trailers on a client, and cannot outlast the deadline", async () => {
    const seen = [];
    async function* stalling(call, next) {
      yield* await next(call);
      seen.push(call.responseTrailers.get("cost"));
      await deferred().promise;
    }
    const count = (_, { responseTrailers }) => (responseTrailers.set("cost", "3"), []);
    const controller = new AbortController();
    const call = failure(
      collect((await start(using(stalling), {}, { count })).count({}, { signal: controller.signal })),
    );
    await vi.waitUntil(() => seen.length > 0, 60_000);
    controller.abort();
    expect([seen, (await call).code]).toEqual([["3"], "canceled"]);
  });
});

it("over a pipe, interceptors see a declared error as a result", async () => {
  const [input, output, seen] = [new PassThrough(), new PassThrough(), []];
  const logging = async (call, next) => seen[seen.push(await next(call)) - 1];
  const served = pipeline(input, piqiRpc.createPipeHandler(RpcCalculator, calculator, using(logging)), output);
  const pipe = piqiRpc.openPipe({ input: output, write: (bytes) => input.write(bytes) });
  await piqiRpc.createClient(RpcCalculator, { pipe, ...using(logging) }).divide({ dividend: 1, divisor: 0 });
  expect(seen).toEqual(Array(2).fill({ case: "error", value: { case: "byZero" } }));
  input.end();
  await served;
});

describe("retry", () => {
  const { retry } = connect;
  /** Fails with each code in turn, and then answers. */
  const failing = (...codes) =>
    vi.fn((note) => (codes.length > 0 ? Promise.reject(new RpcError(codes.shift())) : note));

  it("comes from every protocol", () => {
    expect([grpc.retry, twirp.retry, piqiRpc.retry]).toEqual([retry, retry, retry]);
  });

  it.each(ALL)("tries as often as it is told, for the codes that it is told: %s", async (_, start) => {
    const echo = failing("unavailable", "unavailable", "unavailable", "aborted", "unavailable");
    const client = await start(using(retry({ attempts: 3, initialDelayMs: 1 })), {}, { echo });
    expect([(await failure(client.echo({}))).code, echo.mock.calls.length]).toEqual(["unavailable", 3]);
    expect([(await failure(client.echo({}))).code, echo.mock.calls.length]).toEqual(["aborted", 4]);
    expect([(await client.echo({ number: 1n })).number, echo.mock.calls.length]).toEqual([1n, 6]);
  });

  /** A client with no network, under fake timers. Gives the times of its attempts. */
  function timed(options) {
    vi.useFakeTimers({ now: 0, toFake: ["setTimeout", "clearTimeout", "Date"] });
    onTestFinished(() => void vi.useRealTimers());
    const times = [];
    const refusing = () => Promise.reject(new RpcError((times.push(Date.now()), "aborted")));
    return [
      connect.createClient(Streams, { baseUrl: "", ...using(retry({ codes: ["aborted"], ...options }), refusing) }),
      times,
    ];
  }

  it.each([
    [0, [0, 50, 150, 300, 450]],
    [0.5, [0, 75, 225, 450, 675]],
  ])("doubles its wait up to a limit, with the jitter %d", async (jitter, expected) => {
    const random = vi.spyOn(Math, "random").mockReturnValue(jitter);
    onTestFinished(() => random.mockRestore());
    const [client, times] = timed({ attempts: 5, maxDelayMs: 300 });
    await Promise.all([failure(client.ping()), vi.runAllTimersAsync()]);
    expect(times).toEqual(expected);
  });

  it("stops waiting at the deadline or the signal, and leaves no timer", async () => {
    const [client, times] = timed({ attempts: Infinity });
    const controller = new AbortController();
    const calls = [client.ping(unit, { timeoutMs: 40 }), client.ping(unit, { signal: controller.signal })].map(failure);
    await vi.advanceTimersByTimeAsync(40);
    controller.abort();
    expect((await Promise.all(calls)).map(({ code }) => code)).toEqual(["deadline_exceeded", "canceled"]);
    expect([times, vi.getTimerCount()]).toEqual([[0, 0], 0]);
  });

  it("leaves streams alone", async () => {
    const [client, times] = timed({ attempts: 3 });
    await Promise.all([failure(collect(client.count({}))), failure(client.sum([]))]);
    expect(times).toHaveLength(2);
  });

  it.each([{}, { attempts: 0 }, { attempts: 1.5 }, { attempts: 2, codes: ["UNAVAILABLE"] }])(
    "refuses %j",
    (options) => {
      expect(() => retry(options)).toThrow(/^retry: /);
    },
  );
});
