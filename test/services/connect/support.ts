import { once } from "node:events";
import { connect, constants, createServer } from "node:http2";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createClient, createHandler } from "piqits/runtime/connect";
import { onTestFinished } from "vitest";
import { Streams } from "../../gen/speed/rpc_streams_piqi.js";
import * as build from "../../hostile/cases/build.js";
import { mount, streams } from "../support.js";

export const PROTOCOLS = ["connect", "grpc-web"];

export const handlerOf = (methods = {}, options = {}) => createHandler(Streams, { ...streams, ...methods }, options);

/** A client of ours, and a server of ours on loopback. */
export async function start(clientOptions = {}, methods = {}, options = {}) {
  return createClient(Streams, { baseUrl: await mount(handlerOf(methods, options)), ...clientOptions });
}

/** A client whose `fetch` is this function of a request. */
export function direct(handler, options = {}) {
  const fetch = async (url, init) => handler(new Request(url, init));
  return createClient(Streams, { baseUrl: "http://localhost", fetch, ...options });
}

export const envelope = (flags, data, length = undefined) => build.envelope(data, flags, length);

export function envelopesOf(bytes) {
  const found = [];
  for (let rest = Buffer.from(bytes); rest.length > 0; rest = rest.subarray(5 + rest.readUInt32BE(1))) {
    found.push({ flags: rest[0], data: rest.subarray(5, 5 + rest.readUInt32BE(1)) });
  }
  return found;
}

/** `listen`, for HTTP/2 without TLS. */
export async function listenHttp2(listener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  server.on("session", (session) => onClose.push(() => session.destroy()));
  const onClose = [() => server.close()];
  await once(server, "listening");
  onTestFinished(() => onClose.forEach((close) => close()));
  return `http://127.0.0.1:${server.address().port}`;
}

/** A `fetch` for such a server, which Node's own cannot reach. */
export async function fetchHttp2(url, { method, headers, body, signal }) {
  const { origin, pathname, search } = new URL(url);
  const session = connect(origin).on("error", () => {});
  const stream = session.request({ ":method": method, ":path": pathname + search, ...Object.fromEntries(headers) });
  stream.on("close", () => session.close());
  signal.addEventListener("abort", () => stream.close(constants.NGHTTP2_CANCEL));
  if (body instanceof ReadableStream) pipeline(body, stream).catch(() => {});
  else if (method === "POST") stream.end(body);
  const [{ ":status": status, ...received }] = await once(stream, "response");
  return new Response(Readable.toWeb(stream), { status, headers: Object.entries(received) });
}
