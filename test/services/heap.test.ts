// A real server with a heap of 256 MB gets bodies within its size limit whose values would not fit.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bundleSource } from "../../scripts/bundle-source.js";
import { post, root, unhex } from "./support.js";

const BINARY = "application/protobuf";
const repeat = (bytes, count) => Buffer.alloc(unhex(bytes).length * count, unhex(bytes));

describe.each(["speed", "size"])("optimize=%s", (optimize) => {
  const file = join(root, `test/gen/heap-server-${optimize}.mjs`);
  let server, url;

  beforeAll(async () => {
    const entryPoints = ["test/services/heap-server.ts"];
    await bundleSource(optimize, { entryPoints, outfile: file, platform: "node", packages: "external" });
    server = spawn(process.execPath, ["--max-old-space-size=256", file], { stdio: ["ignore", "pipe", "inherit"] });
    const [port] = await once(server.stdout, "data");
    url = `http://127.0.0.1:${Number(port)}/twirp/heap.Inbox/Put`;
  });
  afterAll(() => {
    server?.kill();
    rmSync(file, { force: true });
  });

  test.each([
    ["100,000 empty messages", repeat("0a00", 100_000), "strict[0].a"],
    ["such messages one level down", repeat("1a04 1a00 0801", 200_000), "small[0].inner.a"],
    ["one message in two million parts", repeat("3a00", 2_000_000), "single.a"],
  ])("names the missing field of %s", async (_, body, path) => {
    const { code, msg } = await (await post(url, BINARY, body)).json();
    expect([code, msg]).toEqual(["malformed", expect.stringContaining(` ${path}: a required field is missing`)]);
  });
});
