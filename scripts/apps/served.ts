// Calls the server of shared/shop.ts with Connect-ES.
import assert from "node:assert/strict";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createClient } from "@connectrpc/connect";
import { compressionGzip, createConnectTransport, createGrpcWebTransport } from "@connectrpc/connect-node";
import { esRegistry } from "../../test/support/protoc.js";

interface Shop {
  place(order: object): Promise<{ text: string }>;
  track(order: object, options: { signal: AbortSignal }): AsyncIterable<{ text: string }>;
}

/** In both protocols: gzip each way, a message of a stream that has not ended, and its cancellation. */
export async function assertServes(url: string, prefix = "/gzip"): Promise<void> {
  const service = esRegistry(["shop/order.proto"], join(import.meta.dirname, "shared/proto")).getService("shop.Shop")!;
  const options = {
    baseUrl: url + prefix,
    httpVersion: "1.1",
    defaultTimeoutMs: 20_000,
    sendCompression: compressionGzip,
    compressMinBytes: 1,
  } as const;
  const order = { customer: "Zoë" };
  for (const [index, transportOf] of [createConnectTransport, createGrpcWebTransport].entries()) {
    const shop = createClient(service, transportOf(options)) as unknown as Shop;
    assert.equal((await shop.place(order)).text, `${index} ${"Zoë".repeat(500)}`);

    const controller = new AbortController();
    const { value } = await shop.track(order, controller)[Symbol.asyncIterator]().next();
    assert.equal(value.text, "Zoë");
    controller.abort();
    for (let tries = 0; parseInt((await shop.place(order)).text) === index; await sleep(50)) {
      assert(++tries < 100, "the handler's signal did not abort");
    }
  }
}
