// The load generator. It writes one request again and again on bare sockets, so that it costs far less than a server.
import assert from "node:assert/strict";
import { connect } from "node:net";

export interface Load {
  readonly path: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Uint8Array;
}

const CONNECTIONS = 16;

/** Gives a function that takes a connection's bytes, and calls `done` with the size of each response's body. */
function responseParser(done: (size: number) => void): (chunk: Buffer) => void {
  let line = "";
  let state: "head" | "chunk size" | "body" | "last line" = "head";
  let toSkip = 0;
  let size = 0;
  function finish(): void {
    done(size);
    [state, size] = ["head", 0];
  }
  function take(text: string): void {
    if (state === "head") {
      assert(text.startsWith("HTTP/1.1 200 "), text);
      toSkip = size = Number(/\r\ncontent-length: (\d+)/i.exec(text)?.[1] ?? 0);
      state = size > 0 ? "body" : "chunk size";
    } else if (state === "last line") finish();
    else if (parseInt(text, 16) === 0) state = "last line";
    else {
      size += parseInt(text, 16);
      toSkip = parseInt(text, 16) + "\r\n".length;
    }
  }
  return (chunk) => {
    for (let at = 0; at < chunk.length;) {
      if (toSkip > 0) {
        const skipped = Math.min(toSkip, chunk.length - at);
        at += skipped;
        if ((toSkip -= skipped) === 0 && state === "body") finish();
        continue;
      }
      const stop = chunk.indexOf("\n", at) + 1 || chunk.length;
      line += chunk.toString("latin1", at, stop);
      at = stop;
      if (!line.endsWith(state === "head" ? "\r\n\r\n" : "\r\n")) continue;
      take(line);
      line = "";
    }
  };
}

/** Responses a second. Each must have status 200, and a body as long as the first. */
export async function generateLoad(port: number, { path, headers, body }: Load, seconds: number): Promise<number> {
  const all = { host: `127.0.0.1:${port}`, "content-length": body.length, ...headers };
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
  const request = Buffer.concat([Buffer.from(`POST ${path} HTTP/1.1\r\n${lines.join("")}\r\n`), body]);
  const start = performance.now();
  let count = 0;
  let expected: number | undefined;
  function run(resolve: (nothing?: unknown) => void, reject: (error: Error) => void): void {
    const socket = connect({ port, host: "127.0.0.1", noDelay: true }).on("error", reject).on("close", resolve);
    const parse = responseParser((size) => {
      assert.equal(size, (expected ??= size));
      count++;
      if (performance.now() - start < seconds * 1000) socket.write(request);
      else socket.destroy();
    });
    socket.on("data", parse).write(request);
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, () => new Promise(run)));
  return count / ((performance.now() - start) / 1000);
}
