import { execFile } from "node:child_process";
import { join } from "node:path";
import { getRequestListener } from "@hono/node-server";
import { RpcError } from "piqits/runtime/connect";
import { anyPack } from "piqits/runtime/wkt";
import { expect, it } from "vitest";
import { Note } from "../../gen/speed/rpc_piqi.js";
import { PROTO_FIXTURES, protoc } from "../../support/protoc.js";
import { temporaryFolder } from "../../support/temporary.js";
import { root } from "../support.js";
import { handlerOf, listenHttp2 } from "./support.js";

const BUF = join(root, "node_modules/@bufbuild/buf/bin/buf");
const schema = join(temporaryFolder("piqits-curl-"), "schema.binpb");
protoc([`-I${PROTO_FIXTURES}`, "--include_imports", `--descriptor_set_out=${schema}`, "rpc_streams.proto"]);

it.each(["connect", "grpcweb"])("`buf curl` makes every kind of call: %s", async (protocol) => {
  const details = [anyPack(Note, Note.make({ number: 7n }))];
  const handler = handlerOf(
    { ping: () => Promise.reject(new RpcError("not_found", "nö", { details })) },
    { compressMinBytes: 1024 },
  );
  const baseUrl = await listenHttp2(getRequestListener(handler, { overrideGlobalObjects: false }));
  function curl(method, ...inputs) {
    const flags = ["--schema", schema, "--protocol", protocol, "--http2-prior-knowledge"];
    const args = [
      BUF,
      "curl",
      ...flags,
      "-d",
      inputs.map((input) => JSON.stringify(input)).join(""),
      `${baseUrl}/rpc.v1.Streams/${method}`,
    ];
    return new Promise((resolve) =>
      execFile(process.execPath, args, (_, stdout, stderr) =>
        resolve(JSON.parse(`[${(stdout + stderr).replace(/^}\n{/gm, "},{")}]`)),
      ),
    );
  }
  const long = { plainText: "é".repeat(2000) };
  const [echo, look, count, sum, chat, [error]] = await Promise.all([
    curl("Echo", long),
    curl("Look", { number: 1 }),
    curl("Count", { number: 2 }),
    curl("Sum", { number: 1 }, { number: 20 }),
    curl("Chat", { plainText: "a" }, { plainText: "b" }),
    curl("Ping", {}),
  ]);
  expect([echo, look, sum]).toEqual([[long], [{ number: "1" }], [{ number: "21" }]]);
  expect([count, chat]).toEqual([
    [{ number: "1" }, { number: "2" }],
    [{ plainText: "A" }, { plainText: "B" }],
  ]);
  expect(error).toMatchObject({ code: "not_found", message: "nö", details: [{ type: "rpc.v1.Note", value: "EAc" }] });
});
