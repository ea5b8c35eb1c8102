import { json, pb, piq, piqiJson, unit, xml } from "piqits/runtime";
import { RpcError, createClient, createHandler, getSpecification } from "piqits/runtime/piqi-rpc";
import { describe, expect, it, vi } from "vitest";
import { PiqiLoader } from "../../packages/piqi/src/index.js";
import { portableSchema } from "../../runtime/src/known/piqi.js";
import { RpcCalculator } from "../gen/speed/rpc-calculator_piqi.js";
import { Notes } from "../gen/speed/rpc_piqi.js";
import { answering, calculator, endlessBody, failure, hex, mount, post, unhex } from "./support.js";

const PB = "application/x-protobuf";
const JSON_TYPE = "application/json";
const XML = "application/xml";

async function start(methods = {}, options = {}) {
  return `${await mount(createHandler(RpcCalculator, { ...calculator, ...methods }, options))}/calc`;
}

/** A response's status, type and body. Binary is in hex; JSON and XML lose their layout. */
async function summary(answer) {
  const response = await answer;
  const type = response.headers.get("content-type");
  const body = type === PB ? hex(await response.arrayBuffer()) : await response.text();
  return [response.status, type, type === "text/plain" ? body.trim() : body.replace(/<\?.*\?>|\s/g, "")];
}

describe("a handler", () => {
  it("reads by Content-Type and writes by Accept", async () => {
    const url = `${await start()}/divide`;
    // In binary, `int` is in zigzag form: 12 is 0x18.
    const inputs = { [PB]: unhex("08 18 10 06"), [JSON_TYPE]: '{"dividend":12,"divisor":3}' };
    inputs[XML] = "<value><dividend>12</dividend><divisor>3</divisor></value>";
    const outputs = { [PB]: "0808", [JSON_TYPE]: '{"value":4}', [XML]: "<value>4</value>" };
    for (const [type, body] of Object.entries(inputs)) {
      for (const [accept, expected] of Object.entries(outputs)) {
        expect(await summary(post(url, type, body, { accept }))).toEqual([200, accept, expected]);
      }
    }
  });

  it.each([
    [undefined, JSON_TYPE],
    ["*/*", JSON_TYPE],
    ["*/*, application/xml", XML],
    ["application/json;q=0.2, application/x-protobuf;q=0.9", PB],
    ["text/html, application/*;q=0.5, application/json;q=0", XML],
  ])("answers Accept: %s with %s", async (accept, expected) => {
    const init = { method: "POST", body: unhex("08 02"), headers: { "content-type": PB, ...(accept && { accept }) } };
    const response = await createHandler(RpcCalculator, calculator)(new Request("http://localhost/count-up", init));
    expect(response.headers.get("content-type")).toBe(expected);
  });

  it("says 204 only where there is no output", async () => {
    const url = await start();
    expect((await post(`${url}/ping`)).status).toBe(204);
    expect((await post(`${url}/ping`, PB)).status).toBe(204);
    expect((await post(`${url}/check-name`, JSON_TYPE, '{"value":"Ada"}')).status).toBe(204);
    expect(await summary(post(`${url}/count-up`, PB, unhex("08 00"), { accept: PB }))).toEqual([200, PB, ""]);
    expect(await summary(post(`${url}/touch`, PB, undefined, { accept: PB }))).toEqual([200, PB, ""]);
    expect(await summary(post(`${url}/touch`))).toEqual([200, JSON_TYPE, "{}"]);
  });

  it("gives a declared error as 500 in the format asked for", async () => {
    const ask = async (headers) => post(`${await start()}/divide`, JSON_TYPE, '{"dividend":7}', headers);
    expect(await summary(ask())).toEqual([500, JSON_TYPE, '{"remainder":1}']);
    expect(await summary(ask({ accept: PB }))).toEqual([500, PB, "1002"]);
    const { status, headers } = await ask({ "x-piqi-rpc-return-http-status-via-header": "true" });
    expect([status, headers.get("x-piqi-rpc-http-status")]).toEqual([200, "500"]);
  });

  it("refuses each kind of bad request with its status, and goes on", async () => {
    const url = await start({}, { prefix: "calc", maxBodyBytes: 100, text: { ignoreUnknown: false } });
    const refusals = [
      [400, () => post(`${url}/divide`, JSON_TYPE, "{}")],
      [400, () => post(`${url}/divide`, JSON_TYPE, '{"dividend":2,"newer":1}')],
      [400, () => post(`${url}/divide`, XML, "<value>")],
      [400, () => post(`${url}/divide`, PB)],
      [400, () => post(`${url}/ping`, JSON_TYPE, "{}")],
      [400, () => post(`${url}/a/ping`)],
      ...["nope", "constructor", "__proto__", "countUp", ""].map((name) => [404, () => post(`${url}/${name}`)]),
      [404, () => post(`${url}ulator/ping`)],
      [405, () => fetch(`${url}/ping`, { method: "PUT" })],
      [406, () => post(`${url}/ping`, undefined, undefined, { accept: "text/html" })],
      [406, () => fetch(url, { headers: { accept: "image/png" } })],
      [411, () => post(`${url}/divide`)],
      [411, () => post(`${url}/divide`, JSON_TYPE)],
      [413, () => post(`${url}/divide`, PB, new Uint8Array(101))],
      [415, () => post(`${url}/divide`, "text/csv", "1,2")],
      [415, () => post(`${url}/divide`, undefined, unhex("08 04"))],
    ];
    for (const [status, send] of refusals) {
      expect(await summary(send()), `${send}`).toEqual([status, "text/plain", expect.stringMatching(/^Piqi-RPC: ./)]);
    }
    expect((await post(`${url}/ping`)).status).toBe(204);
  });

  it("stops reading a body that never ends", async () => {
    const body = endlessBody();
    const init = { method: "POST", body: body.stream, duplex: "half", headers: { "content-type": PB } };
    expect((await createHandler(RpcCalculator, calculator)(new Request("http://localhost/area", init))).status).toBe(
      413,
    );
    expect(body.taken).toBeLessThan(4.2 * 1024 * 1024);
  });

  it.each([
    [500, "internal error", () => JSON.parse("secret"), 1],
    [502, "internal error", () => ({ case: "ok", value: "secret" }), 1],
    [502, "internal error", () => 4, 1],
    [503, "paused", () => Promise.reject(new RpcError("unavailable", "paused")), 0],
  ])("answers %i, %s, for a handler that fails", async (status, text, divide, reports) => {
    const onError = vi.fn();
    const answer = post(`${await start({ divide }, { onError })}/divide`, PB, unhex("08 04"));
    expect(await summary(answer)).toEqual([status, "text/plain", `Piqi-RPC: ${text}`]);
    expect(onError).toHaveBeenCalledTimes(reports);
  });
});

describe("the specification", () => {
  const get = async (accept) => fetch(`${await start()}/any/path`, { headers: { accept } });

  it("is a list of binary modules, the service's own last", async () => {
    const modules = await getSpecification({ baseUrl: await start() });
    const loader = new PiqiLoader({ embeddedOnly: true });
    const names = modules.map((bytes) => loader.addPortable(pb.parse(portableSchema(), bytes), "server"));
    expect(names).toEqual(["rpc-shapes", "rpc-calculator"]);
    expect(loader.findType("rpc-shapes/square").fields[1].default).toBe("green");
    // The list's first element: field 1, then a length of two bytes.
    const body = new Uint8Array(await (await get(PB)).arrayBuffer());
    expect([body[0], (body[1] & 127) + body[2] * 128]).toEqual([0x0a, modules[0].length]);
  });

  it("is Piq by default, and JSON or XML on request, with its defaults", async () => {
    const [status, type, text] = await summary(get("*/*"));
    expect([status, type]).toEqual([200, "text/plain"]);
    expect(text).toMatch(/^:piqi \[\s+\.module rpc-shapes\s[^]*\.default ?\.green[^]*\n:piqi \[[^]*\.default 2\s/);
    const modules = (await (await get(JSON_TYPE)).text()).split("\n\n").map((module) => JSON.parse(module));
    expect(modules.map(({ module }) => module)).toEqual(["rpc-shapes", "rpc-calculator"]);
    expect(modules[0].typedef[1].record.field[1].default).toBe("green");
    expect(modules[1].function[0]).toMatchObject({ name: "divide", input: "divide-input" });
    expect((await summary(get(XML)))[2]).toContain("<default>2</default>");
  });

  it("is behind the hook", async () => {
    const hook = () => Promise.reject(new RpcError("unauthenticated"));
    const error = await failure(getSpecification({ baseUrl: await start({}, { hook }) }));
    expect(error).toMatchObject({ code: "unauthenticated", status: 401 });
  });
});

describe("a client", () => {
  it.each([undefined, piqiJson, json, xml])("gives typed results", async (format) => {
    const client = createClient(RpcCalculator, { baseUrl: `${await start()}/`, format });
    expect(await client.divide({ dividend: 12 })).toEqual({ case: "ok", value: 6 });
    expect(await client.divide({ dividend: 1, divisor: 0 })).toEqual({ case: "error", value: { case: "byZero" } });
    expect(await client.checkName("Ada")).toStrictEqual({ case: "ok" });
    expect(await client.checkName("")).toEqual({ case: "error", value: "it is empty" });
    expect([await client.countUp(2), await client.countUp(0), await client.area({ side: 3 })]).toEqual([[1, 2], [], 9]);
    expect(await client.touch()).toBe(unit);
    expect(await client.ping()).toBeUndefined();
  });

  it("throws the protocol's errors, and a proxy's", async () => {
    const call = async (baseUrl) => failure(createClient(RpcCalculator, { baseUrl: await baseUrl }).area({ side: -1 }));
    expect(await call(start({}, { onError() {} }))).toMatchObject({
      code: "internal",
      message: "internal error",
      status: 500,
    });
    expect(await call(answering(502, { "content-type": "text/html" }, "<p>"))).toMatchObject({
      name: "RpcError",
      code: "unavailable",
      meta: { body: "<p>" },
    });
    expect((await call(answering(204, {}))).message).toContain("no output");
    expect((await call(answering(500, { "content-type": PB }))).message).toContain("does not declare");
    expect(() => createClient(RpcCalculator, { baseUrl: "/", format: piq })).toThrow("not piq");
  });

  it("refuses `json` where it would mean ProtoJSON, whose names the server would skip", () => {
    expect(() => createClient(Notes, { baseUrl: "/", format: json })).toThrow("pb, piqiJson or xml, not json");
  });

  it("reads a typed 204 as an output of no bytes, as piqi's client does", async () => {
    const client = createClient(RpcCalculator, { baseUrl: await answering(204, { "content-type": PB }) });
    expect(await client.countUp(0)).toEqual([]);
  });
});
