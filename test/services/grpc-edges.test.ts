import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { fromBinary } from "@bufbuild/protobuf";
import { AnySchema } from "@bufbuild/protobuf/wkt";
import { BinaryReader } from "@bufbuild/protobuf/wire";
import * as grpc from "@grpc/grpc-js";
import { RpcError, closeClient, createHandler, retry } from "piqits/runtime/grpc";
import { anyPack, anyUnpack } from "piqits/runtime/wkt";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Note } from "../gen/speed/rpc_piqi.js";
import { Streams } from "../gen/speed/rpc_streams_piqi.js";
import { canCertify, selfSigned } from "../support/certificate.js";
import { ourClient, ourServer, peerClient, peerServer, unary } from "./grpc-support.js";
import { collect, deferred, failure, numbers, streams, unhex, untilFailure } from "./support.js";

describe("a slow reader", () => {
  it.each([0, 1000, 8000])("gets all 100 messages of %i bytes that came before an error", async (size) => {
    const sent = deferred();
    function Count(call) {
      for (let number = 1; number <= 100; number++) call.write({ number, data: Buffer.alloc(size) });
      call.emit("error", { code: grpc.status.ABORTED, details: "enough" });
      call.on("finish", sent.resolve);
    }
    const notes = ourClient(await peerServer({ Count })).count({});
    const [seen, error] = await untilFailure(notes, (count) => count === 1 && sent.promise.then(() => sleep(50)));
    expect([seen.length, seen.at(-1).number, error.code]).toEqual([100, 100n, "aborted"]);
  });
});

describe("closing a client", () => {
  it("lets a call finish that is still connecting, and refuses later ones", async () => {
    const client = ourClient(await ourServer());
    const pending = client.echo({ number: 1n });
    closeClient(client);
    expect((await failure(client.echo({}))).code).toBe("unavailable");
    expect((await pending).number).toBe(1n);
  });

  it("lets a stream and a retry finish", async () => {
    let calls = 0;
    const echo = (note) => (++calls < 2 ? Promise.reject(new RpcError("unavailable")) : note);
    const client = ourClient(await ourServer({ echo }), { interceptors: [retry({ attempts: 2, initialDelayMs: 1 })] });
    const pending = [collect(client.count({ number: 2n })).then(numbers), client.echo({ number: 3n })];
    closeClient(client);
    expect(await Promise.all(pending)).toMatchObject([[1n, 2n], { number: 3n }]);
  });

  it("closes the channel after the last call", async () => {
    const close = vi.spyOn(grpc.Client.prototype, "close");
    onTestFinished(() => close.mockRestore());
    const client = ourClient(await ourServer());
    const pending = client.ping();
    closeClient(client);
    expect(close).not.toHaveBeenCalled();
    await pending;
    expect(close).toHaveBeenCalledOnce();
  });
});

describe("metadata", () => {
  const COOKIES = ["a=1", "b=2; Expires=Wed, 21 Oct 2026 07:28:00 GMT"];

  it("keeps each `set-cookie`, in both directions", async () => {
    function ping(_, { headers, responseHeaders, responseTrailers }) {
      for (const cookie of headers.getSetCookie()) {
        for (const target of [responseHeaders, responseTrailers]) target.append("set-cookie", cookie);
      }
    }
    const [onHeaders, onTrailers] = [vi.fn(), vi.fn()];
    const headers = COOKIES.map((cookie) => ["set-cookie", cookie]);
    await ourClient(await ourServer({ ping })).ping(undefined, { headers, onHeaders, onTrailers });
    for (const listener of [onHeaders, onTrailers]) expect(listener.mock.calls[0][0].getSetCookie()).toEqual(COOKIES);
  });

  it("gives `onHeaders` an answer that has only trailers, but not a failure to connect", async () => {
    const ping = () => Promise.reject(new RpcError("not_found", "no", { meta: { why: "gone" } }));
    const onHeaders = vi.fn();
    await failure(ourClient(await ourServer({ ping })).ping(undefined, { onHeaders }));
    expect(onHeaders.mock.calls.map(([headers]) => headers.get("why"))).toEqual(["gone"]);

    const server = new grpc.Server();
    const port = await promisify(server.bindAsync.bind(server))("127.0.0.1:0", grpc.ServerCredentials.createInsecure());
    await promisify(server.tryShutdown.bind(server))();
    expect((await failure(ourClient(`127.0.0.1:${port}`).ping(undefined, { onHeaders }))).code).toBe("unavailable");
    expect(onHeaders).toHaveBeenCalledOnce();
  });
});

describe("an error", () => {
  const details = [anyPack(Note, Note.make({ plainText: "x".repeat(200) })), anyPack(Note, Note.make())];

  it("has its details in a google.rpc.Status", async () => {
    const address = await ourServer({ ping: () => Promise.reject(new RpcError("aborted", "nö", { details })) });
    const { metadata } = await failure(unary(peerClient(address), "Ping", {}));
    const status = new BinaryReader(metadata.get("grpc-status-details-bin")[0]);
    expect([status.tag(), status.int32(), status.tag(), status.string()]).toEqual([[1, 0], 10, [2, 2], "nö"]);
    for (const { typeUrl, value } of details) {
      expect(status.tag()).toEqual([3, 2]);
      const any = fromBinary(AnySchema, status.bytes());
      expect([any.typeUrl, [...any.value]]).toEqual([typeUrl, [...value]]);
    }
    expect((await failure(ourClient(address).ping())).details).toEqual(details);
  });

  it.each([
    ["are read", `08 05 1a 14 0a 0d ${Buffer.from("x/rpc.v1.Note").toString("hex")} 12 03 0a0161`, ["a"]],
    ["cannot be read", "1a 7f 00", []],
  ])("from grpc-js arrives with details that %s, and with no escape character", async (_, bytes, expected) => {
    const metadata = new grpc.Metadata();
    metadata.set("grpc-status-details-bin", Buffer.from(unhex(bytes)));
    const Ping = (_call, done) => done({ code: grpc.status.NOT_FOUND, details: "a\x1b[2J\r\nb", metadata });
    const error = await failure(ourClient(await peerServer({ Ping })).ping());
    expect([error.code, error.message]).toEqual(["not_found", "a\\u001b[2J\\u000d\nb"]);
    expect(error.details.map((any) => anyUnpack(Note, any).plainText)).toEqual(expected);
  });
});

it("shows the hook what the caller sees, for a request over the handler's `maxBodyBytes`", async () => {
  const seen = [];
  const hook = (_, next) => next().catch((error) => seen.push(error.code));
  const client = ourClient(await ourServer({}, { hook, maxBodyBytes: 10 }), { hook });
  await client.echo({ data: new Uint8Array(8) });
  expect((await failure(client.echo({ data: new Uint8Array(9) }))).code).toBe("resource_exhausted");
  expect(seen).toEqual(["resource_exhausted", "resource_exhausted"]);
});

describe("a handler's context", () => {
  const echo = (_, { peer, peerCertificate }) => ({ plainText: `${peerCertificate?.subject.CN} at ${peer}` });

  it("has the peer's address", async () => {
    const { plainText } = await ourClient(await ourServer({ echo })).echo({});
    expect(plainText).toMatch(/^undefined at 127\.0\.0\.1:\d+$/);
  });

  it.runIf(canCertify)("has the certificate that the caller showed", async () => {
    const [own, caller] = [selfSigned("server"), selfSigned("billing")];
    const server = new grpc.Server();
    server.addService(...createHandler(Streams, { ...streams, echo }));
    const pair = { private_key: own.key, cert_chain: own.cert };
    const mutual = grpc.ServerCredentials.createSsl(caller.cert, [pair], true);
    const port = await promisify(server.bindAsync.bind(server))("127.0.0.1:0", mutual);
    onTestFinished(() => server.forceShutdown());
    const credentials = grpc.credentials.createSsl(own.cert, caller.key, caller.cert);
    const channelOptions = { "grpc.enable_http_proxy": 0, "grpc.ssl_target_name_override": "localhost" };
    const { plainText } = await ourClient(`127.0.0.1:${port}`, { credentials, channelOptions }).echo({});
    expect(plainText).toMatch(/^billing at 127\.0\.0\.1:\d+$/);
  });
});
