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

const JSON_TYPE = "application/json";
const MEGABYTES_4 = 4 * 1024 * 1024;

/** As many of an item as fit the size limit. */
const binary = (item) => repeat(item, Math.floor(MEGABYTES_4 / unhex(item).length));
function json(key, item) {
  const count = Math.floor((MEGABYTES_4 - 20) / (item.length + 1));
  return `{"${key}":[${`${item},`.repeat(count - 1)}${item}]}`;
}

/** A length-delimited field whose length takes four bytes. */
function framed(tag, body) {
  const length = [0, 7, 14, 21].map((shift) => ((body.length >> shift) & 127) | (shift < 21 ? 128 : 0));
  return Buffer.concat([Uint8Array.of(tag, ...length), body]);
}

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

  // Only the binary codec differs between the two.
  const rows = (all) => all.filter(([, type]) => optimize === "speed" || type === BINARY);

  test.each(
    rows([
      ["empty wide messages", BINARY, binary("1200")],
      ["messages with an unknown field each", BINARY, binary("1a02 7800")],
      ["messages with a map each", BINARY, binary("1a02 2a00")],
      ["messages with a short list each", BINARY, binary("1a04 2000 2000")],
      ["empty byte strings", BINARY, binary("2a00")],
      ["lists of an empty Value", BINARY, framed(0x22, framed(0x32, repeat("0a04 3202 0a00", 699_000)))],
      ["empty wide messages in JSON", JSON_TYPE, json("wide", "{}")],
      ["empty byte strings in JSON", JSON_TYPE, json("blobs", '""')],
      ["lists of a zero as a Value in JSON", JSON_TYPE, json("data", "[0]")],
      ["objects as a Value in JSON", JSON_TYPE, json("data", '{"":0}')],
    ]),
  )("refuses 4 MiB of %s, and goes on", async (_, type, body) => {
    const { code, msg } = await (await post(url, type, body)).json();
    expect([code, msg]).toEqual(["resource_exhausted", expect.stringContaining("(see maxMemory)")]);
    expect((await post(url, JSON_TYPE, "{}")).status).toBe(200);
  });

  test.each(
    rows([
      ["small messages", BINARY, binary("1a08 0801 1204 6e616d65")],
      ["sparse wide messages", BINARY, binary("1208 0801 1002 1803 2004")],
      ["packed 64-bit integers", BINARY, framed(0x32, repeat("8001", 2_000_000))],
      ["small messages in JSON", JSON_TYPE, json("small", '{"id":1,"name":"name","few":[1,2]}')],
      ["records as a Value in JSON", JSON_TYPE, json("data", '{"id":12345,"name":"A name","active":true}')],
    ]),
  )("takes 4 MiB of %s", async (_, type, body) => {
    expect((await post(url, type, body)).status).toBe(200);
  });
});
