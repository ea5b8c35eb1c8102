import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { serve } from "@hono/node-server";
import { build } from "esbuild";
import { createHandler, RpcError } from "piqits/runtime/twirp";
import { Greeter } from "./gen/greeter_piqi.js";

let count = 0n;

const greeter = createHandler(Greeter, {
  greet({ name }) {
    if (name.trim() === "")
      throw new RpcError("invalid_argument", "please give a name", { meta: { argument: "name" } });
    return { text: `Hello, ${name.trim()}!`, count: ++count };
  },
});

const html = await readFile(new URL("index.html", import.meta.url), "utf8");
const entry = fileURLToPath(new URL("page.ts", import.meta.url));
const { outputFiles } = await build({ entryPoints: [entry], bundle: true, minify: true, format: "esm", write: false });
const script = outputFiles[0]!.text;

function route(request: Request): Response | Promise<Response> {
  const { pathname } = new URL(request.url);
  if (pathname.startsWith(greeter.path)) return greeter(request);
  if (pathname === "/") return new Response(html, { headers: { "content-type": "text/html" } });
  if (pathname === "/page.js") return new Response(script, { headers: { "content-type": "text/javascript" } });
  return new Response("Not found", { status: 404 });
}

serve({ fetch: route, hostname: "127.0.0.1", port: Number(process.env.PORT ?? 8080) }, ({ port }) => {
  console.log(`Listening on http://127.0.0.1:${port}. Open that in a browser.`);
});
