// Our Twirp against the published twirpscript package, through the code that its own generator writes.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { protoJson, unit } from "piqits/runtime";
import { RpcError, createClient, createHandler } from "piqits/runtime/twirp";
import { TwirpError, createTwirpServer } from "twirpscript";
import { describe, expect, it } from "vitest";
import { Notes } from "../gen/speed/rpc_piqi.js";
import { PROTO_FIXTURES, protoc } from "../support/protoc.js";
import { failure, listen, mount, root } from "./support.js";

const out = join(root, "test/gen/twirpscript");
mkdirSync(out, { recursive: true });
protoc([
  `--plugin=protoc-gen-peer=${join(root, "node_modules/twirpscript/dist/compiler.js")}`,
  `--peer_out=language=javascript:${out}`,
  `-I${PROTO_FIXTURES}`,
  "rpc.proto",
]);
const peer = await import(join(out, "rpc.pb.js"));

const reply = { plainText: "", number: 0n, data: new Uint8Array(0), replies: [] };
const note = {
  plainText: "Zoë 🌍",
  number: -(2n ** 62n),
  data: new Uint8Array([0, 255]),
  replies: [{ ...reply, number: 1n }],
};
const meta = { who: "Ada" };

describe.each([
  ["binary", undefined, ""],
  ["JSON", protoJson, "JSON"],
])("in %s", (_, format, suffix) => {
  it("our server answers its client", async () => {
    const oldEcho = (_note, { headers }) =>
      Promise.reject(new RpcError("permission_denied", "no", { meta: { who: headers.get("who") } }));
    const baseURL = await mount(createHandler(Notes, { echo: (input) => input, ping() {}, oldEcho }));
    const echoed = await peer[`Echo${suffix}`](note, { baseURL });
    expect({ ...echoed, data: [...echoed.data] }).toMatchObject({ ...note, data: [0, 255], replies: [{ number: 1n }] });
    expect(await peer[`Ping${suffix}`]({}, { baseURL })).toEqual({});
    const error = await failure(peer[`OldEcho${suffix}`](note, { baseURL, headers: meta }));
    expect(error).toEqual(new TwirpError({ code: "permission_denied", msg: "no", meta }));
  });

  it("our client calls its server", async () => {
    const OldEcho = () => Promise.reject(new TwirpError({ code: "data_loss", msg: "gone", meta }));
    const service = peer.createNotes({ Echo: (input) => input, Ping: () => ({}), OldEcho });
    const baseUrl = await listen(createTwirpServer([service], { debug: false, prefix: "/api" }));
    const client = createClient(Notes, { baseUrl, format, prefix: "/api" });
    expect(await client.echo(note)).toEqual(note);
    expect(await client.ping()).toBe(unit);
    expect(await failure(client.oldEcho({}))).toMatchObject({ code: "data_loss", message: "gone", meta, status: 500 });
    expect((await failure(createClient(Notes, { baseUrl, format }).ping())).code).toBe("bad_route");
  });
});
