import { once } from "node:events";
import { connect } from "node:http2";
import * as grpc from "@grpc/grpc-js";
import { GenError, unit } from "piqits/runtime";
import { RpcError, closeClient, createHandler } from "piqits/runtime/grpc";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Promise as Names } from "../gen/speed/rpc_names_piqi.js";
import { bind, ourClient, ourServer, peerClient, peerServer, unary } from "./grpc-support.js";
import { collect, deferred, failure, hex, numbers, settled, unhex } from "./support.js";

/** Sends bytes as they are, and gives the answers in hex with the status code. */
async function raw(client, name, ...messages) {
  const call = client.makeBidiStreamRequest(`/rpc.v1.Streams/${name}`, Buffer.from, hex);
  const answers = [];
  call.on("data", (answer) => answers.push(answer)).on("error", () => {});
  for (const message of messages) call.write(message);
  const status = new Promise((resolve) => call.on("status", resolve));
  await new Promise((resolve) => call.on("end", resolve).end());
  return [(await status).code, ...answers];
}

describe("our server, called by grpc-js with proto-loader", () => {
  it("serves all four kinds of method", async () => {
    const client = peerClient(await ourServer());
    expect(await unary(client, "Echo", { plainText: "é", number: -5 })).toMatchObject({ plainText: "é", number: -5 });
    expect(numbers(await collect(client.Count({ number: 3 })))).toEqual([1, 2, 3]);
    const sum = deferred();
    const upload = client.Sum((error, note) => sum.resolve(error ?? note.number));
    for (const number of [1, 20, 300]) upload.write({ number });
    upload.end();
    expect(await sum.promise).toBe(321);
    const chat = client.Chat();
    for (const [said, heard] of ["aA", "bB"]) {
      chat.write({ plainText: said });
      expect((await once(chat, "data"))[0].plainText).toBe(heard);
    }
    chat.end();
    expect((await once(chat, "status"))[0].code).toBe(grpc.status.OK);
  });

  it("takes and gives unit as a message of zero bytes", async () => {
    const client = peerClient(await ourServer());
    expect(await unary(client, "Ping", {})).toEqual({});
    expect(await raw(client, "Ping", new Uint8Array(0))).toEqual([grpc.status.OK, ""]);
  });

  it("carries metadata, trailers and the deadline", async () => {
    const deadline = Date.now() + 60_000;
    function ping(_, { headers, responseHeaders, responseTrailers, ...context }) {
      expect(Math.abs(context.deadline - deadline)).toBeLessThan(30_000);
      responseHeaders.set("seen", headers.get("who"));
      responseTrailers.set("key-bin", headers.get("key-bin"));
      responseTrailers.set("connection", "close");
    }
    const metadata = new grpc.Metadata();
    metadata.set("who", "ada");
    metadata.set("key-bin", Buffer.from([0, 255]));
    const call = peerClient(await ourServer({ ping })).Ping({}, metadata, { deadline }, () => {});
    const [[headers], [status]] = await Promise.all([once(call, "metadata"), once(call, "status")]);
    expect([headers.get("seen"), status.code, status.metadata.get("key-bin")]).toEqual([
      ["ada"],
      0,
      [Buffer.from([0, 255])],
    ]);
  });

  it("gives each error its status code, and keeps any text harmless", async () => {
    const meta = { Why: "é\r\nx: y" };
    const echo = ({ plainText }) => Promise.reject(new RpcError(plainText, "nö \ud800%", { meta }));
    const client = peerClient(
      await ourServer({ echo, ping: () => Promise.reject(new RpcError("aborted", "é".repeat(1e5))) }),
    );
    for (let code = 1; code <= 16; code++) {
      const plainText = grpc.status[code].toLowerCase().replace("cancelled", "canceled");
      const error = await failure(unary(client, "Echo", { plainText }));
      expect([error.code, error.details, error.metadata.get("why")]).toEqual([
        code,
        "nö \ufffd%",
        ["%C3%A9%0D%0Ax: y"],
      ]);
    }
    expect((await failure(unary(client, "Ping", {}))).code).toBe(grpc.status.ABORTED);
  });

  it("refuses bad requests and goes on", async () => {
    const onError = vi.fn();
    const client = peerClient(await ourServer({}, { onError }));
    const { INTERNAL, UNIMPLEMENTED, RESOURCE_EXHAUSTED } = grpc.status;
    const [good, bad] = [unhex("0a 01 61"), unhex("0a 05 61")];
    expect(await raw(client, "Echo", bad)).toEqual([INTERNAL]);
    expect(await raw(client, "Chat", good, bad)).toEqual([INTERNAL, "0a0141"]);
    expect(await raw(client, "Echo")).toEqual([UNIMPLEMENTED]);
    expect(await raw(client, "Echo", good, good)).toEqual([UNIMPLEMENTED]);
    expect(await raw(client, "constructor", good)).toEqual([UNIMPLEMENTED]);
    expect(await raw(client, "Echo", new Uint8Array(4 * 1024 * 1024 + 1))).toEqual([RESOURCE_EXHAUSTED]);
    expect(await raw(client, "Echo", good)).toEqual([0, "0a0161"]);
    expect(onError).not.toHaveBeenCalled();
  });

  it.each([
    ["throws", () => JSON.parse("secret")],
    ["returns the wrong type", () => ({ number: "secret" })],
    ["sets a header that gRPC cannot carry", (note, { responseHeaders }) => (responseHeaders.set("a", "é"), note)],
  ])("tells only the owner when a handler %s", async (_, echo) => {
    const onError = vi.fn();
    const error = await failure(unary(peerClient(await ourServer({ echo }, { onError })), "Echo", {}));
    expect([error.code, error.details]).toEqual([grpc.status.INTERNAL, "internal error"]);
    expect(onError).toHaveBeenCalledOnce();
  });

  it("never takes an upload that was reset for a whole one", async () => {
    const [first, ending] = [deferred(), deferred()];
    async function sum(notes) {
      try {
        for await (const note of notes) first.resolve(note);
        ending.resolve("complete");
      } catch (error) {
        ending.resolve(error.code);
      }
      return {};
    }
    // Bare HTTP/2, since a client of grpc-js ends its stream properly just before it resets it.
    const session = connect(`http://${await ourServer({ sum })}`).on("error", () => {});
    onTestFinished(() => session.destroy());
    const controller = new AbortController();
    const headers = { ":method": "POST", ":path": "/rpc.v1.Streams/Sum", "content-type": "application/grpc" };
    session
      .request(headers, { signal: controller.signal })
      .on("error", () => {})
      .write(unhex("00 00000002 1001"));
    await first.promise;
    controller.abort();
    expect(await ending.promise).toBe("canceled");
  });
});

describe("our client, calling grpc-js with proto-loader", () => {
  it("calls all four kinds of method, and unit", async () => {
    const address = await peerServer({
      Echo: ({ request }, done) => done(null, request),
      Ping: (_, done) => done(null, {}),
      Count(call) {
        for (let number = 1; number <= call.request.number; number++) call.write({ number });
        call.end();
      },
      Sum: async (call, done) => done(null, { number: numbers(await collect(call)).reduce((a, b) => a + b, 0) }),
      Chat: (call) => call.on("data", ({ number }) => call.write({ number: number * 2 })).on("end", () => call.end()),
    });
    const client = ourClient(address);
    const note = { plainText: "é", number: -5n, data: new Uint8Array([1]), replies: [] };
    expect(await client.echo(note)).toStrictEqual(note);
    expect(await client.ping()).toBe(unit);
    expect(numbers(await collect(client.count({ number: 3n })))).toEqual([1n, 2n, 3n]);
    expect((await client.sum([{ number: 1n }, { number: 20n }])).number).toBe(21n);
    expect((await client.sum([])).number).toBe(0n);

    // Each input waits for the answer to the one before.
    let answer = deferred();
    async function* inputs() {
      for (let number = 1n; number < 8n; answer = deferred()) {
        yield { number };
        number = await answer.promise;
      }
    }
    const heard = [];
    for await (const { number } of client.chat(inputs())) answer.resolve(heard[heard.push(number) - 1]);
    expect(heard).toEqual([2n, 4n, 8n]);
  });

  it("gives the messages that came before an error, then the error with its trailers", async () => {
    function Count(call) {
      call.sendMetadata(call.metadata);
      call.write({ number: 1 });
      const metadata = new grpc.Metadata();
      metadata.set("retry", "never");
      call.emit("error", { code: grpc.status.NOT_FOUND, details: "gone", metadata });
    }
    const [seen, onHeaders, onTrailers] = [[], vi.fn(), vi.fn()];
    const client = ourClient(await peerServer({ Count }));
    async function read() {
      for await (const note of client.count({}, { headers: { "k-bin": "AP8=" }, onHeaders, onTrailers }))
        seen.push(note.number);
    }
    const error = await failure(read());
    expect(error).toBeInstanceOf(RpcError);
    expect([seen, error.code, error.message, error.meta]).toEqual([[1n], "not_found", "gone", { retry: "never" }]);
    expect([onHeaders.mock.calls[0][0].get("k-bin"), onTrailers.mock.calls[0][0].get("retry")]).toEqual([
      "AP8=",
      "never",
    ]);
    expect((await failure(client.ping())).code).toBe("unimplemented");
  });

  it("sends its deadline, and cancels on a signal, a `break` and a failing input", async () => {
    let [entered, canceled] = [deferred(), deferred()];
    function wait(call) {
      call.on("cancelled", canceled.resolve);
      call.write?.({});
      entered.resolve(call.getDeadline());
    }
    async function bothSidesEnd() {
      await canceled.promise;
      [entered, canceled] = [deferred(), deferred()];
    }
    const client = ourClient(await peerServer({ Ping: wait, Count: wait, Sum: wait }));

    const controller = new AbortController();
    const call = failure(client.ping(unit, { signal: controller.signal, timeoutMs: 60_000 }));
    expect(await entered.promise).toBeLessThan(Date.now() + 61_000);
    controller.abort();
    expect((await call).code).toBe("canceled");
    await bothSidesEnd();

    for await (const note of client.count({})) if (note) break;
    await bothSidesEnd();

    async function* failing() {
      yield {};
      await entered.promise;
      yield { number: "many" };
    }
    expect(await failure(client.sum(failing()))).toBeInstanceOf(GenError);
    await bothSidesEnd();

    expect((await failure(client.ping(unit, { timeoutMs: 5 }))).code).toBe("deadline_exceeded");
  });

  it("takes inputs no faster than the server reads, and lets go of them when the call ends", async () => {
    let taken = 0;
    const [finish, released] = [deferred(), deferred()];
    function* inputs() {
      try {
        while (++taken < 100_000) yield { data: new Uint8Array(16384) };
      } finally {
        released.resolve();
      }
    }
    const Sum = (_, done) => finish.promise.then(() => done(null, { number: 7 }));
    const call = ourClient(await peerServer({ Sum })).sum(inputs());
    expect(await settled(() => taken)).toBeLessThan(1000);
    finish.resolve();
    expect((await call).number).toBe(7n);
    await released.promise;
  });

  it("limits a response, refuses a bad header, and fails once it is closed", async () => {
    const client = ourClient(await peerServer({ Echo: ({ request }, done) => done(null, request) }), {
      maxBodyBytes: 100,
    });
    expect((await failure(client.echo({ data: new Uint8Array(99) }))).code).toBe("resource_exhausted");
    expect((await failure(client.echo({}, { headers: { a: "é" } }))).code).toBe("invalid_argument");
    closeClient(client);
    expect((await failure(client.echo({}))).code).toBe("unavailable");
  });
});

describe("both sides ours", () => {
  it("runs each hook around the whole of a stream", async () => {
    const log = [];
    const hookOf = (side) => async (context, next) => {
      if (side === "client" && context.method === "Count") context.headers.set("token", "t");
      if (side === "server" && !context.headers.has("token")) throw new RpcError("unauthenticated");
      await next().catch((error) => log.push(error.code));
      log.push(`${side} end`);
    };
    const client = ourClient(await ourServer({}, { hook: hookOf("server") }), { hook: hookOf("client") });
    for await (const { number } of client.count({ number: 2n })) log.push(number);
    expect(log.filter((entry) => entry !== "server end")).toEqual([1n, 2n, "client end"]);
    expect(log.splice(0)).toContain("server end");
    expect((await failure(collect(client.chat([{}])))).code).toBe("unauthenticated");
    expect(log).toEqual(["unauthenticated", "client end"]);
  });

  it("produces no faster than the caller reads, and stops when it cancels", async () => {
    let produced = 0;
    const stopped = deferred();
    async function* count(_, { signal }) {
      try {
        while (++produced < 100_000) yield { data: new Uint8Array(16384) };
      } finally {
        stopped.resolve(signal.reason?.code);
      }
    }
    const notes = ourClient(await ourServer({ count })).count({});
    await notes.next();
    expect(await settled(() => produced)).toBeLessThan(1000);
    await notes.return();
    expect(await stopped.promise).toBe("canceled");
  });

  it("ends a stream with `canceled` when its signal aborts, unless the reader has left", async () => {
    const client = ourClient(await ourServer());
    async function read(leave) {
      const controller = new AbortController();
      for await (const note of client.count({ number: 1000n }, { signal: controller.signal })) {
        controller.abort();
        if (leave) return note.number;
      }
    }
    expect([await read(true), (await failure(read(false))).code]).toEqual([1n, "canceled"]);
  });

  it("carries a long stream whole and in order", async () => {
    const texts = Array.from({ length: 300 }, (_, index) => `${index}`);
    const answers = await collect(ourClient(await ourServer()).chat(texts.map((plainText) => ({ plainText }))));
    expect(answers.map(({ plainText }) => plainText)).toEqual(texts);
  });

  it("serves methods whose names mean something in JavaScript", async () => {
    const methods = { then$: (input) => input, close() {} };
    const client = await Promise.resolve(ourClient(await bind(...createHandler(Names, methods)), {}, Names));
    expect([await client.then$({ text: "a" }), await client.close()]).toEqual([{ text: "a" }, unit]);
    for (const key of ["constructor", "toString"]) expect((await failure(client[key]({}))).code).toBe("unimplemented");
  });
});
