import { PassThrough, pipeline } from "node:stream";
import fc from "fast-check";
import { RpcError, createClient, createPipeHandler, getSpecification, openPipe } from "piqits/runtime/piqi-rpc";
import { describe, expect, it, vi } from "vitest";
import { RpcCalculator } from "../gen/speed/rpc-calculator_piqi.js";
import { calculator, collect, deferred, failure, hex, unhex } from "./support.js";

// The expected bytes are worked out from the field numbers of piqi's piqi_rpc.piqi.
const ascii = (text) => hex(Buffer.from(text));
const sized = (content) => (content.length / 2).toString(16).padStart(2, "0") + content;
const request = (name, data) => `0a${sized(ascii(name))}${data === undefined ? "" : `12${sized(data)}`}`;
const clientError = (content) => `22${sized(`0a${sized(content)}`)}`;
const serverError = (content) => `22${sized(`12${sized(content)}`)}`;

function packet(reference, payload) {
  const rest = (reference.length / 2).toString(16).padStart(4, "0") + reference + payload;
  return (rest.length / 2).toString(16).padStart(8, "0") + rest;
}

async function* chunksOf(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

async function answers(input, { size = 1000, methods = {}, ...options } = {}) {
  const handler = createPipeHandler(RpcCalculator, { ...calculator, ...methods }, { onError() {}, ...options });
  return (await collect(handler(chunksOf(unhex(input), size)))).map(hex);
}

const protocolError = (reference) => expect.stringMatching(new RegExp(`^.{12}${reference}22..0a..0a`));
const PING = packet("", request("ping"));
const OK_EMPTY = packet("", "0801");

describe("a pipe handler", () => {
  it("frames a packet as piqi does", async () => {
    expect(await answers("0000000a 0002 beef 0a04 70696e67")).toEqual(["000000060002beef0801"]);
  });

  it.each([1, 3, 1000])("gives each kind of response, from chunks of %i", async (size) => {
    const exchanges = [
      [request("divide", "0818"), "1202080c"],
      [request("divide", "08021000"), "1a020801"],
      [request("touch", ""), "1200"],
      [request("constructor"), clientError("a01901")],
      [request("divide"), clientError("d81901")],
      [request("ping", "0801"), clientError(`8219${sized(ascii("the function takes no input"))}`)],
      [request("area", "0801"), serverError(`a21f${sized(ascii("internal error"))}`)],
      [request("count-up", "0802"), serverError(`b21f${sized(ascii("internal error"))}`)],
      [request("ping"), serverError(`ba1f${sized(ascii("paused"))}`)],
    ];
    const methods = { countUp: () => ["one"], ping: () => Promise.reject(new RpcError("unavailable", "paused")) };
    const input = exchanges.map(([sent], index) => packet(`0${index}`, sent)).join("");
    expect(await answers(input, { size, methods })).toEqual(
      exchanges.map(([, got], index) => packet(`0${index}`, got)),
    );
  });

  it("answers a bad packet with a protocol error, and goes on", async () => {
    expect(await answers(packet("07", "ff") + PING)).toEqual([protocolError("07"), OK_EMPTY]);
    for (const short of ["00000000", "00000001 00", "00000003 0009 00"]) {
      expect(await answers(short + PING)).toEqual([protocolError(""), OK_EMPTY]);
    }
    const large = packet("07", "00".repeat(101));
    expect(await answers(large + PING, { maxBodyBytes: 100, size: 7 })).toEqual([protocolError("07"), OK_EMPTY]);
    expect(await answers(PING + PING.slice(0, -2))).toEqual([OK_EMPTY, protocolError("")]);
  });

  it("refuses a declared 2 GB before any of it has come", async () => {
    const input = new PassThrough();
    input.write(unhex("7fffffff 0000"));
    const output = createPipeHandler(RpcCalculator, calculator)(input)[Symbol.asyncIterator]();
    expect(Buffer.from((await output.next()).value).toString()).toContain("larger than 4194304 bytes");
    await output.return();
  });

  it("answers any damaged input with whole packets", async () => {
    const good = unhex(
      packet("01", request("divide", "08181006")) + PING + packet("", request("check-name", "0a0141")),
    );
    const edits = fc.array(fc.tuple(fc.nat(good.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(edits, async (changes) => {
      const bytes = good.slice();
      for (const [at, byte] of changes) bytes[at] = byte;
      const onError = vi.fn();
      const packets = await answers(hex(bytes), { onError });
      expect(packets.length).toBeGreaterThan(0);
      for (const answer of packets) expect(parseInt(answer.slice(0, 8), 16)).toBe(answer.length / 2 - 4);
      expect(onError).not.toHaveBeenCalled();
    });
    await fc.assert(property, { seed: 5, numRuns: 500 });
  });
});

describe("a pipe client", () => {
  function scripted(options = {}) {
    const [input, sent] = [new PassThrough(), []];
    const pipe = openPipe({ input, write: (bytes) => sent.push(hex(bytes)), ...options });
    return { client: createClient(RpcCalculator, { pipe }), input, sent };
  }

  it("matches answers to calls by their caller references", async () => {
    const { client, input, sent } = scripted();
    const calls = Promise.all([client.area({ side: 3 }), client.ping()]);
    expect(sent).toEqual([packet("31", request("area", "0806")), packet("32", request("ping"))]);
    input.write(unhex(packet("32", "0801") + packet("31", "12020812")));
    expect(await calls).toEqual([9, undefined]);
  });

  it.each([
    ["bad_route", packet("31", clientError("a01901"))],
    ["invalid_argument", packet("", clientError("0a0178"))],
    ["unavailable", packet("31", serverError("ba1f0178"))],
    ["internal", packet("31", "ff")],
    ["internal", "000000"],
    ["resource_exhausted", "7fffffff 0001 31"],
    ["unavailable", packet("39", "0801")],
    ["unavailable", ""],
  ])("fails with %s on %j", async (code, answer) => {
    const { client, input } = scripted();
    const call = failure(client.ping());
    input.end(unhex(answer));
    expect(await call).toMatchObject({ name: "RpcError", code });
    expect((await failure(client.ping())).code).toBe("unavailable");
  });

  it("talks to a handler, and is not put off by the late answer to a call that timed out", async () => {
    const [toServer, fromServer, go] = [new PassThrough(), new PassThrough(), deferred()];
    pipeline(
      toServer,
      createPipeHandler(RpcCalculator, { ...calculator, ping: () => go.promise }),
      fromServer,
      () => {},
    );
    const pipe = openPipe({ input: fromServer, write: (bytes) => toServer.write(bytes) });
    const client = createClient(RpcCalculator, { pipe });
    expect((await failure(client.ping(undefined, { timeoutMs: 5 }))).code).toBe("deadline_exceeded");
    go.resolve();
    expect(await client.divide({ dividend: 9, divisor: 3 })).toEqual({ case: "ok", value: 3 });
    expect(await getSpecification({ pipe })).toHaveLength(2);
    toServer.end();
  });
});
