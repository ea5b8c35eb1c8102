import { readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { serve } from "@hono/node-server";
import { build } from "esbuild";
import { createHandler, createRouter, RpcError, type Implementation } from "piqits/runtime/connect";
import * as twirp from "piqits/runtime/twirp";
import { Greeter, Greeting, type GreetRequest } from "./gen/greeter_piqi.js";

const HELLOS = ["Hello", "Bonjour", "Hola", "Ciao", "Olá", "Hej"];
let count = 0n;

function greeting(hello: string, { name }: GreetRequest): Greeting {
  if (name.trim() === "") throw new RpcError("invalid_argument", "please give a name", { meta: { argument: "name" } });
  return Greeting.make({ text: `${hello}, ${name.trim()}!`, count: ++count });
}

const greeter: Implementation<typeof Greeter> = {
  greet: (request) => greeting("Hello", request),
  async *greetSlowly(request, { signal }) {
    for (const hello of HELLOS) {
      yield greeting(hello, request);
      await sleep(400, undefined, { signal });
    }
  },
};

const html = await readFile(new URL("index.html", import.meta.url), "utf8");
const entry = fileURLToPath(new URL("page.ts", import.meta.url));
const { outputFiles } = await build({ entryPoints: [entry], bundle: true, minify: true, format: "esm", write: false });
const script = outputFiles[0]!.text;

function page(request: Request): Response {
  const { pathname } = new URL(request.url);
  if (pathname === "/") return new Response(html, { headers: { "content-type": "text/html" } });
  if (pathname === "/page.js") return new Response(script, { headers: { "content-type": "text/javascript" } });
  return new Response("Not found", { status: 404 });
}

// Connect and gRPC-Web, Twirp for the method that it can carry, and the page for any other path.
const router = createRouter([
  createHandler(Greeter, greeter),
  twirp.createHandler(Greeter, { greet: (request) => greeting("Hello", request) }),
  page,
]);

serve({ fetch: router, hostname: "127.0.0.1", port: Number(process.env.PORT ?? 8080) }, ({ port }) => {
  console.log(`Listening on http://127.0.0.1:${port}. Open that in a browser.`);
});
