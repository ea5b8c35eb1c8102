import { getEventListeners, once } from "node:events";
import { request as httpRequest } from "node:http";
import { text } from "node:stream/consumers";
import { GenError, json, piqiJson, protoJson, unit, xml } from "piqits/runtime";
import { RpcError, createClient, createHandler } from "piqits/runtime/twirp";
import { describe, expect, it, vi } from "vitest";
import { Idle, Promise as Names } from "../gen/speed/rpc_names_piqi.js";
import { Note, Notes } from "../gen/speed/rpc_piqi.js";
import { Streams } from "../gen/speed/rpc_streams_piqi.js";
import { answering, deferred, endlessBody, failure, hex, listen, mount, post, unhex } from "./support.js";

const PB = "application/protobuf";
const JSON_TYPE = "application/json";
const echoing = { echo: (note) => note, oldEcho: (note) => note, ping() {} };

async function start(methods = {}, options = {}, clientOptions = {}) {
  const baseUrl = await mount(createHandler(Notes, { ...echoing, ...methods }, options));
  const client = createClient(Notes, { baseUrl, prefix: options.prefix, ...clientOptions });
  return { baseUrl, client, url: `${baseUrl}/twirp/rpc.v1.Notes` };
}

async function expectError(answer, status, code) {
  const response = await answer;
  expect([response.status, response.headers.get("content-type")]).toEqual([status, JSON_TYPE]);
  const body = await response.json();
  expect(body.code).toBe(code);
  return body;
}

describe("on the wire", () => {
  it("answers binary in binary", async () => {
    const { url } = await start({ echo: ({ plainText }) => ({ plainText: `${plainText}!`, number: 3n }) });
    const response = await post(`${url}/Echo`, PB, unhex("0a 02 6869"));
    expect([response.status, response.headers.get("content-type")]).toEqual([200, PB]);
    expect(hex(await response.arrayBuffer())).toBe("0a036869211003");
  });

  it("reads either spelling of a JSON field, and ignores unknown ones", async () => {
    const { url } = await start();
    for (const name of ["plainText", "plain_text"]) {
      const response = await post(`${url}/Echo`, "Application/JSON; charset=utf-8", `{"${name}":"é","newer":[1]}`);
      expect(await response.text()).toBe('{"plainText":"é"}');
    }
  });

  it("writes JSON as Go's server does, on request", async () => {
    const { url } = await start({}, { json: { originalNames: true, writeDefaults: true } });
    const response = await post(`${url}/Echo`, JSON_TYPE, '{"newer":1}');
    expect(await response.json()).toEqual({ plain_text: "", number: "0", data: "", replies: [] });
  });

  it.each([
    [undefined, ""],
    [protoJson, "{}"],
  ])("sends unit as nothing, both ways", async (format, expected) => {
    const bodies = [];
    async function spy(url, init) {
      const response = await fetch(url, init);
      bodies.push(await new Response(init.body).text(), await response.clone().text());
      return response;
    }
    const { client } = await start({}, {}, { format, fetch: spy });
    expect(await client.ping()).toBe(unit);
    expect(bodies).toEqual([expected, expected]);
  });

  it("takes inits, and passes unknown fields through", async () => {
    const { client } = await start();
    expect((await client.echo({ replies: [{ number: 1n }] })).replies[0].plainText).toBe("");
    expect(hex(Note.gen(await client.echo(Note.parse(unhex("f801 07")))))).toBe("f80107");
  });

  it.each([
    ["", "/rpc.v1.Notes/"],
    ["api/v1/", "/api/v1/rpc.v1.Notes/"],
    ["/café", "/café/rpc.v1.Notes/"],
  ])("serves under the prefix %j", async (prefix, path) => {
    expect(createHandler(Notes, echoing, { prefix }).path).toBe(path);
    const { baseUrl, client, url } = await start({}, { prefix });
    expect((await post(`${baseUrl}${path}Ping`, PB)).status).toBe(200);
    expect(await client.ping()).toBe(unit);
    await expectError(post(`${url}/Ping`, PB), 404, "bad_route");
  });
});

describe("errors", () => {
  // From the table in version 7 of the specification.
  const statuses = {
    400: "invalid_argument malformed out_of_range",
    401: "unauthenticated",
    403: "permission_denied",
    404: "not_found bad_route",
    408: "canceled deadline_exceeded",
    409: "already_exists aborted",
    412: "failed_precondition",
    429: "resource_exhausted",
    500: "unknown internal dataloss data_loss",
    501: "unimplemented",
    503: "unavailable",
  };

  it("gives each code its status and its metadata", async () => {
    const meta = { why: 'a "line"\r\n' };
    const { client, url } = await start({
      echo: ({ plainText }) => Promise.reject(new RpcError(plainText, "no", { meta })),
    });
    for (const [status, codes] of Object.entries(statuses)) {
      for (const code of codes.split(" ")) {
        const body = await expectError(post(`${url}/Echo`, JSON_TYPE, `{"plainText":"${code}"}`), +status, code);
        expect(body).toEqual({ code, msg: "no", meta });
        const error = await failure(client.echo({ plainText: code }));
        expect(error).toBeInstanceOf(RpcError);
        expect(error).toMatchObject({ code, message: "no", meta, status: +status });
      }
    }
  });

  it("refuses bad requests and goes on", async () => {
    const onError = vi.fn();
    const { baseUrl, client, url } = await start({}, { onError });
    for (const name of ["Nope", "echo", "constructor", "__proto__", "toString", "Echo/", "x/Echo", "%ff", ""]) {
      await expectError(post(`${url}/${name}`, PB), 404, "bad_route");
    }
    await expectError(post(`${baseUrl}/twirp/other.Notes/Echo`, PB), 404, "bad_route");
    await expectError(fetch(`${url}/Echo`), 404, "bad_route");
    for (const type of ["text/plain", "constructor", undefined]) {
      await expectError(post(`${url}/Echo`, type, new Uint8Array(0)), 404, "bad_route");
    }
    await expectError(post(`${url}/Echo`, PB, unhex("0a ffffffff07")), 400, "malformed");
    for (const body of ["", "{", "[]", '{"replies":['.repeat(100_000), unhex("7b ff 7d")]) {
      await expectError(post(`${url}/Echo`, JSON_TYPE, body), 400, "malformed");
    }
    const { msg } = await expectError(post(`${url}/Echo`, JSON_TYPE, '{"number":true}'), 400, "malformed");
    expect(msg).toContain("number");
    expect(await client.ping()).toBe(unit);
    expect(onError).not.toHaveBeenCalled();
  });

  it.each([
    ["throws", () => JSON.parse("secret")],
    ["rejects with no error", () => Promise.reject(undefined)],
    ["returns nothing", () => {}],
    ["returns the wrong type", () => ({ number: "secret" })],
    ["throws a code that does not exist", () => Promise.reject(new RpcError("secret"))],
    ["sets a header with a line break", (_, { responseHeaders }) => responseHeaders.set("a", "secret\r\nb: c")],
  ])("tells only the owner when a handler %s", async (_, echo) => {
    const onError = vi.fn();
    const { url } = await start({ echo }, { onError });
    const body = await expectError(post(`${url}/Echo`, PB), 500, "internal");
    expect(body).toEqual({ code: "internal", msg: "internal error" });
    expect(onError).toHaveBeenCalledOnce();
    expect(onError.mock.calls[0][1]).toMatchObject({ service: "rpc.v1.Notes", method: "Echo" });
  });

  it("does not pass another server's error on to the caller", async () => {
    const inner = await start({ ping: () => Promise.reject(new RpcError("unauthenticated", "secret")) });
    const onError = vi.fn();
    const outer = await start({ ping: () => inner.client.ping() }, { onError });
    expect(await failure(outer.client.ping())).toMatchObject({ code: "internal", message: "internal error" });
    expect(onError.mock.calls[0][0].message).toBe("secret");
  });

  it("prints a crash by default, and survives an onError that fails", async () => {
    const printed = vi.spyOn(console, "error").mockImplementation(() => {});
    const ping = () => Promise.reject(new Error("first"));
    for (const onError of [undefined, () => Promise.reject(new Error("second"))]) {
      expect((await failure((await start({ ping }, { onError })).client.ping())).code).toBe("internal");
    }
    expect(printed.mock.calls.map((args) => args.at(-1).message)).toEqual(["first", "second"]);
    printed.mockRestore();
  });

  it("answers `unimplemented` for a stream, and for a method that is left out", async () => {
    const baseUrl = await mount(createHandler(Streams, { count: () => [] }));
    for (const name of ["Count", "Ping"]) {
      await expectError(post(`${baseUrl}/twirp/rpc.v1.Streams/${name}`, PB), 501, "unimplemented");
    }
    expect((await failure(createClient(Streams, { baseUrl }).count({}))).code).toBe("unimplemented");
  });
});

describe("the body limit", () => {
  it("is 4 MiB, to the byte", async () => {
    const { client } = await start();
    // One byte of tag and four of length come with the data.
    const data = new Uint8Array(4 * 1024 * 1024 - 5);
    expect((await client.echo({ data })).data.length).toBe(data.length);
    const error = await failure(client.echo({ data: new Uint8Array(data.length + 1) }));
    expect(error).toMatchObject({ code: "resource_exhausted", status: 429 });
  });

  it("stops reading a body that never ends", async () => {
    const body = endlessBody();
    const init = { method: "POST", body: body.stream, duplex: "half", headers: { "content-type": PB } };
    const response = createHandler(Notes, echoing)(new Request("http://localhost/twirp/rpc.v1.Notes/Echo", init));
    await expectError(response, 429, "resource_exhausted");
    expect(body.taken).toBeLessThan(4.2 * 1024 * 1024);
  });

  it.each([{}, { "content-length": 2_000_000_000 }])("answers before the upload ends: %j", async (headers) => {
    const { client, url } = await start({}, { maxBodyBytes: 1000 });
    const request = httpRequest(`${url}/Echo`, { method: "POST", headers: { "content-type": PB, ...headers } });
    request.on("error", () => {}).write(new Uint8Array(1001));
    const [response] = await once(request, "response");
    expect(JSON.parse(await text(response)).code).toBe("resource_exhausted");
    request.destroy();
    expect(await client.ping()).toBe(unit);
  });

  it("holds for a response too, and closes its connection", async () => {
    const closed = deferred();
    const baseUrl = await listen((_, response) => {
      response.on("close", closed.resolve).writeHead(200, { "content-type": PB }).write(new Uint8Array(2000));
    });
    const error = await failure(createClient(Notes, { baseUrl, maxBodyBytes: 1000 }).ping());
    expect(error.code).toBe("resource_exhausted");
    await closed.promise;
  });
});

describe("a client", () => {
  it.each([
    [502, "unavailable"],
    [504, "unavailable"],
    [401, "unauthenticated"],
    [403, "permission_denied"],
    [404, "bad_route"],
    [400, "internal"],
    [500, "unknown"],
    [200, "internal"],
  ])("turns an HTML page with status %i into %s", async (status, code) => {
    const baseUrl = await answering(status, { "content-type": "text/html" }, "<h1>Oops</h1>");
    const meta = { http_error_from_intermediary: "true", status_code: `${status}`, body: "<h1>Oops</h1>" };
    expect(await failure(createClient(Notes, { baseUrl }).ping())).toMatchObject({ name: "RpcError", code, meta });
  });

  it("follows no redirect, and takes no foreign JSON for Twirp's", async () => {
    let baseUrl = await answering(302, { location: "/login" });
    expect(await failure(createClient(Notes, { baseUrl }).ping())).toMatchObject({ meta: { location: "/login" } });
    for (const body of ["null", '{"code":"constructor"}', '{"code":503}']) {
      baseUrl = await answering(503, { "content-type": JSON_TYPE }, body);
      expect(await failure(createClient(Notes, { baseUrl }).ping())).toMatchObject({
        code: "unavailable",
        meta: { body },
      });
    }
  });

  it("reports a damaged answer and a broken connection", async () => {
    let baseUrl = await answering(200, { "content-type": PB }, unhex("0a 05 68"));
    expect((await failure(createClient(Notes, { baseUrl }).echo({}))).code).toBe("internal");
    baseUrl = await listen((request) => request.socket.destroy());
    expect((await failure(createClient(Notes, { baseUrl }).ping())).code).toBe("unavailable");
  });

  it("sends nothing that is wrong from the start", async () => {
    const fetch = vi.fn();
    const client = createClient(Notes, { baseUrl: "/", fetch });
    expect(await failure(client.echo({ number: 2n ** 63n }))).toBeInstanceOf(GenError);
    expect(await failure(client.echo())).toBeInstanceOf(GenError);
    expect((await failure(client.ping(unit, { headers: { a: "b\r\nc: d" } }))).code).toBe("invalid_argument");
    expect((await failure(client.ping(unit, { signal: AbortSignal.abort() }))).code).toBe("canceled");
    expect(fetch).not.toHaveBeenCalled();
    for (const format of [xml, piqiJson]) {
      expect(() => createClient(Notes, { baseUrl: "/", format })).toThrow("pb or protoJson");
    }
  });

  it("takes `json` for a .proto's service, where it means ProtoJSON", async () => {
    const baseUrl = await mount(createHandler(Notes, { echo: (note) => note }));
    expect((await createClient(Notes, { baseUrl, format: json }).echo({ plainText: "a" })).plainText).toBe("a");
  });
});

describe("the context", () => {
  it("carries headers both ways, also with an error", async () => {
    function ping(_, { headers, responseHeaders }) {
      responseHeaders.set("x-seen", `${headers.get("x-a")} ${headers.get("x-b")}`);
      throw new RpcError("aborted");
    }
    const { client } = await start({ ping }, {}, { headers: { "x-a": "1", "x-b": "2" } });
    const onHeaders = vi.fn();
    await failure(client.ping(undefined, { headers: { "X-B": "3" }, onHeaders }));
    expect(onHeaders.mock.calls[0][0].get("x-seen")).toBe("1 3");
  });

  it("ends a call on both sides when its signal aborts", async () => {
    const [entered, left] = [deferred(), deferred()];
    async function ping(_, { signal }) {
      entered.resolve();
      await once(signal, "abort");
      left.resolve(signal.reason.code);
    }
    const { client } = await start({ ping });
    const controller = new AbortController();
    const call = failure(client.ping(undefined, { signal: controller.signal }));
    await entered.promise;
    controller.abort();
    expect([(await call).code, await left.promise]).toEqual(["canceled", "canceled"]);
  });

  it("lets many calls share one signal", async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const client = createClient(Notes, { baseUrl: "/", fetch: () => new Promise(() => {}) });
    const calls = Array.from({ length: 50 }, () => failure(client.ping(unit, { signal })));
    expect(getEventListeners(signal, "abort")).toHaveLength(1);
    controller.abort();
    expect((await Promise.all(calls)).map(({ code }) => code)).toEqual(Array(50).fill("canceled"));
  });

  it("ends a call at the timeout of either side", async () => {
    const ping = () => new Promise(() => {});
    const { client } = await start({ ping });
    expect((await failure(client.ping(unit, { timeoutMs: 5 }))).code).toBe("deadline_exceeded");
    expect((await failure(client.ping(unit, { signal: AbortSignal.timeout(5) }))).code).toBe("deadline_exceeded");
    expect((await client.echo({ number: 1n }, { timeoutMs: 2 ** 40 })).number).toBe(1n);
    const impatient = await start({ ping }, { timeoutMs: 5 });
    await expectError(post(`${impatient.url}/Ping`, PB), 408, "deadline_exceeded");
  });
});

describe("the hook", () => {
  it("authenticates before the body is read, and sees how each call ends", async () => {
    const log = [];
    async function hook({ headers, locals, method }, next) {
      if (headers.get("authorization") !== "ada") throw new RpcError("unauthenticated");
      locals.user = "Ada";
      await next().then(
        () => log.push(`${method} ok`),
        (error) => log.push(`${method} ${error.code}`),
      );
    }
    function signIn({ headers }, next) {
      headers.set("authorization", "ada");
      return next();
    }
    const methods = { echo: (_, { locals }) => ({ plainText: locals.user }), ping: () => JSON.parse("") };
    const { client, url } = await start(methods, { hook, onError() {} }, { hook: signIn });
    await expectError(post(`${url}/Echo`, JSON_TYPE, "{"), 401, "unauthenticated");
    expect((await client.echo({})).plainText).toBe("Ada");
    expect((await failure(client.ping())).code).toBe("internal");
    expect(log).toEqual(["Echo ok", "Ping internal"]);
  });

  it("lets no call through without next()", async () => {
    const [ping, onError] = [vi.fn(), vi.fn()];
    const { client } = await start({ ping }, { hook() {}, onError });
    expect((await failure(client.ping())).code).toBe("internal");
    expect(ping).not.toHaveBeenCalled();
    expect(onError.mock.calls[0][0].message).toContain("next()");
  });
});

describe("names", () => {
  it("keeps every method apart, whatever it is called", async () => {
    const keys = Object.keys(Names.methods).filter((key) => key !== "close");
    const methods = Object.fromEntries(keys.map((key) => [key, (_, { method }) => ({ text: method })]));
    const client = await Promise.resolve(createClient(Names, { baseUrl: await mount(createHandler(Names, methods)) }));
    const called = await Promise.all(keys.map(async (key) => (await client[key]({})).text));
    expect(called).toEqual(["Then", "constructor", "ToString", "__proto__", "Delete", "GetURL", "get_item", "GetItem"]);
    expect(keys).toEqual(expect.arrayContaining(["then$", "constructor", "delete", "getURL", "getItem", "getItem$"]));
    expect(createHandler(Idle, {}).path).toBe("/twirp/Idle/");
  });

  it("calls the methods of a class on their object", async () => {
    class Counter {
      #count = 0n;
      echo() {
        return { number: ++this.#count };
      }
    }
    const { echo } = createClient(Notes, { baseUrl: await mount(createHandler(Notes, new Counter())) });
    expect([(await echo({})).number, (await echo({})).number]).toEqual([1n, 2n]);
  });
});
