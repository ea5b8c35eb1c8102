import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { ORDER, RECEIPT } from "./expected.js";

const CONTENT_TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript" };

/** Twirp with none of our code: protoc's bytes for the order get the receipt, and anything else an error. */
async function answerCall(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const body = await buffer(request);
  const isPlace =
    request.url === "/twirp/shop.Shop/Place" && request.headers["content-type"] === "application/protobuf";
  if (isPlace && body.equals(ORDER)) {
    response.writeHead(200, { "content-type": "application/protobuf" }).end(RECEIPT);
  } else {
    const error = { code: "invalid_argument", msg: `not the order: ${request.url} ${body.toString("hex")}` };
    response.writeHead(400, { "content-type": "application/json" }).end(JSON.stringify(error));
  }
}

async function answerFile(path: string, response: ServerResponse): Promise<void> {
  const content = await readFile(path).catch(() => undefined);
  const type = CONTENT_TYPES[extname(path)] ?? "text/plain";
  response.writeHead(content === undefined ? 404 : 200, { "content-type": `${type}; charset=utf-8` }).end(content);
}

/** Serves the shop, and the files in the project's dist/, on loopback. */
export async function startServer(folder: string): Promise<{ url: string; close(): void }> {
  const server = createServer((request, response) => {
    // Next.js and jsdom call from another origin.
    response.setHeader("access-control-allow-origin", "*");
    response.setHeader("access-control-allow-headers", request.headers["access-control-request-headers"] ?? "");
    if (request.method === "OPTIONS") response.writeHead(204).end();
    else if (request.method === "POST") void answerCall(request, response);
    else void answerFile(join(folder, "dist", new URL(request.url!, "http://127.0.0.1").pathname), response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}
