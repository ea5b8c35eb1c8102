import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { buildSync } from "esbuild";
import { descriptorSetOf } from "piqits/runtime/descriptors";
import { FileDescriptorSet } from "piqits/runtime/wkt";
import type { Page } from "playwright-core";
import { Account } from "../../test/gen/described/speed/account_piqi.js";

const PROGRAM = `
  import { load, loadDescriptorSet } from "piqits/load";
  import { json } from "piqits/runtime";
  import { optionsOf } from "piqits/runtime/descriptors";
  const { type, extension } = loadDescriptorSet(new Uint8Array(await (await fetch("/set")).arrayBuffer()));
  const Account = type("bank.Account");
  const bytes = Account.gen(Account.make({ pinCode: "é", openedAt: new Date(1000) }));
  const failure = (call) => Promise.resolve().then(call).then(() => "", (error) => error.name + ": " + error.message);
  document.body.appendChild(document.createElement("output")).textContent = JSON.stringify([
    [...bytes],
    Account.gen(Account.parse(bytes), json),
    extension("acme.table").get(optionsOf(Account)),
    await failure(() => load("a.proto")),
    await failure(() => globalThis.eval("1")),
  ]);`;

/** Loads a descriptor set in a page whose policy forbids `eval`. */
export async function checkLoading(page: Page): Promise<string> {
  const stdin = { contents: PROGRAM, resolveDir: import.meta.dirname };
  const files: Record<string, [type: string, body: string | Uint8Array]> = {
    "/": ["text/html", '<!doctype html><body><script type="module" src="/page.js"></script>'],
    "/page.js": [
      "text/javascript",
      buildSync({ stdin, bundle: true, format: "esm", write: false, logLevel: "error" }).outputFiles[0]!.text,
    ],
    "/set": ["application/proto", FileDescriptorSet.gen(descriptorSetOf(Account))],
  };
  const server = createServer((request, response) => {
    const [type, body] = files[request.url!] ?? ["text/plain", ""];
    response.writeHead(200, { "content-type": type, "content-security-policy": "default-src 'self'" }).end(body);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  const [bytes, text, table, fromFiles, evaluated] = JSON.parse(await page.locator("output").innerText());
  assert.deepEqual(bytes, [0x0a, 2, 0xc3, 0xa9, 0x1a, 2, 8, 1]);
  assert.deepEqual([text, table], ['{"pinCode":"é","openedAt":"1970-01-01T00:00:01Z"}', "accounts"]);
  assert.match(fromFiles, /needs Node/);
  assert.match(evaluated, /^EvalError/);
  return "loadDescriptorSet works without eval";
}
