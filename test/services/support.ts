import { execFile } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { getRequestListener } from "@hono/node-server";
import { onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Serves a listener of Node's on loopback until the test ends, and gives its URL. */
export async function listen(listener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

/** `listen` for a function from a request to its response. */
export function mount(handler) {
  return listen(getRequestListener(handler, { overrideGlobalObjects: false }));
}

/** A server that gives every request the same answer. */
export function answering(status, headers, body) {
  return listen((_request, response) => response.writeHead(status, headers).end(body));
}

export function post(url, type, body, headers = {}) {
  return fetch(url, { method: "POST", body, headers: { ...(type && { "content-type": type }), ...headers } });
}

/** The error that a promise rejects with. */
export function failure(promise) {
  return promise.then(
    (value) => Promise.reject(new Error(`expected a failure, got ${JSON.stringify(value)}`)),
    (error) => error,
  );
}

export function deferred() {
  let resolve;
  const promise = new Promise((settle) => (resolve = settle));
  return { promise, resolve };
}

export async function collect(values) {
  const all = [];
  for await (const value of values) all.push(value);
  return all;
}

/** What a stream gives before it fails, and its error. */
export async function untilFailure(values, pause = undefined) {
  const seen = [];
  async function read() {
    for await (const value of values) await (seen.push(value), pause?.(seen.length));
    return seen.length;
  }
  return [seen, await failure(read())];
}

export const hex = (bytes) => Buffer.from(bytes).toString("hex");
export const unhex = (text) => new Uint8Array(Buffer.from(text.replaceAll(" ", ""), "hex"));

/** A body that never ends, and counts the bytes taken from it. */
export function endlessBody() {
  const body = { taken: 0 };
  body.stream = new ReadableStream({
    pull(controller) {
      body.taken += 65536;
      controller.enqueue(new Uint8Array(65536));
    },
  });
  return body;
}

export const numbers = (notes) => notes.map(({ number }) => number);

/** Waits until a count has stopped growing. */
export async function settled(count) {
  for (let before = -1; before !== count() || before === 0; await sleep(100)) before = count();
  return count();
}

/** The implementation of the fixture with streams. */
export const streams = {
  echo: (note) => note,
  ping() {},
  look: (note) => note,
  async *count({ number }) {
    for (let next = 1n; next <= number; next++) yield { number: next };
  },
  async sum(notes) {
    return { number: (await collect(notes)).reduce((sum, { number }) => sum + number, 0n) };
  },
  async *chat(notes) {
    for await (const { plainText } of notes) yield { plainText: plainText.toUpperCase() };
  },
};

/** The implementation of the calculator fixture. */
export const calculator = {
  divide({ dividend, divisor = 2 }) {
    if (divisor === 0) return { case: "error", value: { case: "byZero" } };
    const remainder = dividend % divisor;
    if (remainder !== 0) return { case: "error", value: { case: "remainder", value: remainder } };
    return { case: "ok", value: dividend / divisor };
  },
  area({ side }) {
    if (side < 0) throw new Error("secret");
    return side * side;
  },
  countUp: (last) => Array.from({ length: last }, (_, index) => index + 1),
  checkName: (name) => (name === "" ? { case: "error", value: "it is empty" } : undefined),
  touch() {},
  ping() {},
};

/** Runs `piqits call`, without blocking the servers of this process. */
export function piqitsCall(args, encoding = "utf8") {
  return new Promise((resolve) => {
    execFile(process.execPath, ["bin/piqits.js", "call", ...args], { cwd: root, encoding }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}
