import { getRequestListener } from "@hono/node-server";
import express from "express";
import * as connect from "piqits/runtime/connect";
import * as piqiRpc from "piqits/runtime/piqi-rpc";
import * as twirp from "piqits/runtime/twirp";
import { describe, expect, it, vi } from "vitest";
import { RpcCalculator } from "../gen/speed/rpc-calculator_piqi.js";
import { Notes } from "../gen/speed/rpc_piqi.js";
import { Streams } from "../gen/speed/rpc_streams_piqi.js";
import { calculator, collect, failure, listen, mount, numbers, streams } from "./support.js";

const { createRouter } = connect;
const notes = { ...streams, oldEcho: streams.echo };
const handlers = [
  connect.createHandler(Streams, streams),
  connect.createHandler(Notes, { ...notes, echo: () => ({ plainText: "notes" }) }),
  twirp.createHandler(Streams, streams),
  piqiRpc.createHandler(RpcCalculator, calculator, { prefix: "/calculator" }),
];

async function expectEveryService(baseUrl) {
  for (const protocol of ["connect", "grpc-web"]) {
    const client = connect.createClient(Streams, { baseUrl, protocol });
    expect(numbers(await collect(client.count({ number: 2n })))).toEqual([1n, 2n]);
    expect(numbers([await client.sum([{ number: 3n }]), await client.look({ number: 4n })])).toEqual([3n, 4n]);
    expect((await connect.createClient(Notes, { baseUrl, protocol }).echo({})).plainText).toBe("notes");
  }
  expect((await twirp.createClient(Streams, { baseUrl }).echo({ number: 5n })).number).toBe(5n);
  const piqi = { baseUrl: `${baseUrl}/calculator` };
  expect(await piqiRpc.createClient(RpcCalculator, piqi).area({ side: 3 })).toBe(9);
  expect(await piqiRpc.getSpecification(piqi)).toHaveLength(RpcCalculator.specification.length);
}

describe("a router", () => {
  it("serves several services and protocols in Node", async () => {
    await expectEveryService(await mount(createRouter(handlers)));
  });

  it("does so below a path in Express, beside its other routes", async () => {
    const app = express();
    app.use("/api", getRequestListener(createRouter(handlers), { overrideGlobalObjects: false }));
    app.use(express.json());
    app.get("/health", (_, response) => response.send("ok"));
    const baseUrl = await listen(app);
    await expectEveryService(`${baseUrl}/api`);
    expect(await (await fetch(`${baseUrl}/health`)).text()).toBe("ok");
  });

  it("gives each client its own code for a service that it lacks", async () => {
    const baseUrl = await mount(createRouter([]));
    const clients = [
      twirp.createClient(Notes, { baseUrl }),
      connect.createClient(Notes, { baseUrl }),
      connect.createClient(Notes, { baseUrl, protocol: "grpc-web" }),
    ];
    const errors = await Promise.all(clients.map((client) => failure(client.ping())));
    expect(errors.map(({ code }) => code)).toEqual(["bad_route", "unimplemented", "unimplemented"]);
    expect(errors[1].message).toBe("no service at /rpc.v1.Notes/Ping");
  });

  it("gives a function without a path what is left, wherever it stands", async () => {
    const baseUrl = await mount(createRouter([() => new Response("page"), ...handlers]));
    await expectEveryService(baseUrl);
    expect(await (await fetch(`${baseUrl}/rpc.v1.StreamsToo/Echo`)).text()).toBe("page");
  });

  it("refuses two handlers for one path, and what is no handler", () => {
    expect(() => createRouter([handlers[0], twirp.createHandler(Streams, streams, { prefix: "" })])).toThrow(
      "two handlers answer at /rpc.v1.Streams/",
    );
    expect(() => createRouter([[{}, {}]])).toThrow(TypeError);
  });
});

describe("CORS", () => {
  const [APP, OTHER] = ["https://app.example", "https://app.example.evil.example"];
  const URL = "http://localhost/rpc.v1.Streams/Look";
  const corsOf = ({ headers }) =>
    Object.fromEntries(
      [...headers].flatMap(([name, value]) => (name.startsWith("access-control-") ? [[name.slice(15), value]] : [])),
    );
  const asked = {
    "access-control-request-method": "POST",
    "access-control-request-headers": "authorization,content-type",
  };
  const preflight = (router, origin) => router(new Request(URL, { method: "OPTIONS", headers: { origin, ...asked } }));
  const get = (router, origin, url = `${URL}?encoding=proto`) => router(new Request(url, { headers: { origin } }));

  it("is off by default", async () => {
    const router = createRouter(handlers);
    expect([await preflight(router, APP), await get(router, APP)].map(corsOf)).toEqual([{}, {}]);
  });

  it("answers a preflight itself", async () => {
    const hook = vi.fn();
    const response = await preflight(
      createRouter([connect.createHandler(Streams, streams, { hook })], { cors: [APP] }),
      APP,
    );
    expect([response.status, response.headers.get("vary")]).toEqual([204, "Access-Control-Request-Headers, Origin"]);
    expect(corsOf(response)).toEqual({
      "allow-origin": APP,
      "allow-credentials": "true",
      "allow-methods": "GET, POST",
      "allow-headers": "authorization,content-type",
      "max-age": "7200",
    });
    expect(hook).not.toHaveBeenCalled();
  });

  it("exposes the protocols' headers and the handler's, on errors too", async () => {
    function look(_, { responseHeaders }) {
      responseHeaders.set("request-id", "1");
      throw new connect.RpcError("not_found", "no", { meta: { why: "gone" } });
    }
    const response = await get(
      createRouter([connect.createHandler(Streams, { ...streams, look })], { cors: [APP] }),
      APP,
    );
    expect(response.headers.get("vary")).toBe("Accept-Encoding, Origin");
    expect(corsOf(response)["expose-headers"].split(", ")).toEqual(
      expect.arrayContaining(["grpc-status", "grpc-message", "grpc-status-details-bin", "request-id", "trailer-why"]),
    );
  });

  it.each([OTHER, "null", "*"])("allows nothing to the origin %s", async (origin) => {
    const router = createRouter(handlers, { cors: [APP] });
    expect([await preflight(router, origin), await get(router, origin)].map(corsOf)).toEqual([{}, {}]);
  });

  it("allows any origin with a star, but not its cookies", async () => {
    const allowed = corsOf(await get(createRouter(handlers, { cors: ["*"] }), OTHER));
    expect([allowed["allow-origin"], allowed["allow-credentials"]]).toEqual(["*", undefined]);
  });

  it("covers a response whose headers cannot be changed", async () => {
    const response = await get(createRouter([() => Response.redirect(APP)], { cors: [APP] }), APP);
    expect([response.status, corsOf(response)["allow-origin"]]).toEqual([302, APP]);
  });

  it.each([APP, [`${APP}/`], ["app.example"], ["https://*.example"], [`${APP}:443`], ["null"]].map((cors) => [cors]))(
    "refuses %j, which no browser would match",
    (cors) => {
      expect(() => createRouter(handlers, { cors })).toThrow(/^cors/);
    },
  );
});
