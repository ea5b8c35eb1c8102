import assert from "node:assert/strict";
import { EventEmitter, once } from "node:events";
import { createServer } from "node:http";
import { createSecureServer } from "node:http2";
import { createServer as createTlsServer } from "node:https";
import type { AddressInfo, Server } from "node:net";
import { join } from "node:path";
import { getRequestListener } from "@hono/node-server";
import { buildSync } from "esbuild";
import { RpcError, createHandler, createRouter } from "piqits/runtime/connect";
import { anyPack } from "piqits/runtime/wkt";
import type { Page } from "playwright-core";
import { Note } from "../../test/gen/speed/rpc_piqi.js";
import { Streams } from "../../test/gen/speed/rpc_streams_piqi.js";
import { selfSigned } from "../../test/support/certificate.js";
import type { Calls, Target } from "./streams-page.js";

/** `next` lets the stream go on, and `canceled` tells that it has been. */
const events = new EventEmitter();

const handler = createHandler(
  Streams,
  {
    echo(note, { headers, responseHeaders, responseTrailers }) {
      responseHeaders.set("seen", headers.get("authorization") ?? "");
      responseTrailers.set("cost", "3");
      return note;
    },
    look: ({ plainText }, { request }) => ({ plainText: `${request.method} ${plainText}` }),
    ping() {
      const details = [anyPack(Note, Note.make({ plainText: "detail" }))];
      throw new RpcError("not_found", "no", { meta: { why: "gone" }, details });
    },
    async *count(_, { signal }) {
      signal.addEventListener("abort", () => events.emit("canceled", signal.reason.code));
      for (let number = 1n; ; number++) {
        const next = once(events, "next", { signal });
        // The second is large enough for gzip.
        yield { number, data: new Uint8Array(number === 2n ? 5000 : 1) };
        await next;
      }
    },
    async sum(notes) {
      let number = 0n;
      for await (const note of notes) number += note.number;
      return { number };
    },
    chat: (notes) => notes,
  },
  { compressMinBytes: 1024 },
);

async function listen(scheme: string, server: Server): Promise<string> {
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return `${scheme}://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Calls a router at another origin from a page, in both protocols. */
export async function checkStreams(page: Page): Promise<string> {
  const entryPoints = [join(import.meta.dirname, "streams-page.ts")];
  const script = buildSync({ entryPoints, bundle: true, write: false }).outputFiles[0]!.text;
  const origin = await listen(
    "http",
    createServer((_, response) => response.end("<!doctype html><body>")),
  );
  const listener = getRequestListener(createRouter([handler], { cors: [origin] }));
  const certificate = selfSigned("localhost");
  const plain = await listen("http", createServer(listener));
  const tls = await listen("https", createTlsServer(certificate, listener));
  const http2 = await listen("https", createSecureServer(certificate, listener));
  const closed = await listen("http", createServer(getRequestListener(createRouter([handler]))));
  await page.goto(origin);
  await page.addScriptTag({ content: script });

  const call = (name: keyof Calls, target?: Target): Promise<unknown> =>
    page.evaluate(([name, target]) => Reflect.get(globalThis, "calls")[name](target), [name, target] as const);

  async function checkStream(target: Target): Promise<void> {
    const ended = call("show", target);
    const expected = ["1: 1 bytes", "2: 5000 bytes", "3: 1 bytes"];
    for (const [index, text] of expected.entries()) {
      if (index > 0) events.emit("next");
      await page.getByText(text).waitFor();
      assert.deepEqual(await page.locator("p").allTextContents(), expected.slice(0, index + 1));
    }
    const [[code]] = await Promise.all([once(events, "canceled"), call("cancel"), ended]);
    assert.equal(code, "canceled");
    assert.deepEqual(await page.locator("p").allTextContents(), [...expected, "canceled: the call was canceled"]);
    await page.evaluate("document.body.replaceChildren()");
  }

  for (const protocol of ["connect", "grpc-web"] as const) {
    for (const target of [
      { baseUrl: plain, protocol },
      { baseUrl: http2, protocol, json: true },
    ]) {
      await checkStream(target);
      const verb = protocol === "connect" ? "GET" : "POST";
      assert.deepEqual(await call("unary", target), ["ada", "3", 5000, `${verb} ?>>`, "not_found", "gone", "detail"]);
    }
    const outcome = async (name: keyof Calls, baseUrl: string): Promise<string> =>
      String(await call(name, { baseUrl, protocol }));
    assert.equal(await outcome("sum", http2), "21");
    assert.match(await outcome("sum", plain), /^unimplemented: Sum cannot be called here: .*HTTP\/2/);
    assert.match(await outcome("sum", tls), /^unavailable: .*only over HTTP\/2/);
    assert.match(await outcome("chat", http2), /^unimplemented: Chat cannot be called here/);
    await call("show", { baseUrl: closed, protocol });
    assert.match(await page.locator("p").innerText(), /^unavailable: /);
  }
  return "Streams from another origin work";
}
