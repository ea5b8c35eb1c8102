import { gzipSync } from "node:zlib";
import * as connect from "piqits/runtime/connect";
import * as piqiRpc from "piqits/runtime/piqi-rpc";
import * as twirp from "piqits/runtime/twirp";
import { Notes } from "../../gen/speed/rpc_piqi.js";
import { Station } from "../../gen/speed/station_piqi.js";
import { NESTED, chunksOf, envelope, field, fill, hex, open, packet, suite } from "./build.js";
import { entityBomb } from "./xml.js";

const station = { submit: () => ({ case: "ok", value: { serial: 1n } }), ping() {} };
const GRPC_WEB = { "content-type": "application/grpc-web" };
const TOO_LARGE = /larger than \d+ bytes/;

/** An input is `{ body, headers }`. A body is text, which comes in tiny chunks, or an iterable of chunks. */
const posting =
  (createHandler, path) =>
  async ({ body = "", headers }, raised) => {
    const chunks = typeof body === "string" ? chunksOf(body, 64) : body;
    const request = new Request(`http://rpc.invalid${path}`, {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: ReadableStream.from(chunks),
      duplex: "half",
    });
    const response = await createHandler(raised)(request);
    const text = await response.text();
    if (response.status >= 500) throw new Error(text);
    const [, trailer] = /grpc-message: (.*)/.exec(text.slice(-1000)) ?? [];
    if (trailer) throw new twirp.RpcError("malformed", decodeURIComponent(trailer));
    if (!response.ok) throw new twirp.RpcError("malformed", text);
  };

function* endless(start = Buffer.alloc(0)) {
  yield start;
  for (const zeros = Buffer.alloc(1 << 16); ;) yield zeros;
}

const bodies = (nested) => [
  ["a declared length of 2 GB", () => ({ headers: { "content-length": `${2 ** 31}` } }), TOO_LARGE],
  ["a body with no end", () => ({ body: endless() }), TOO_LARGE],
  ["open objects", () => ({ body: [Buffer.from(open(nested))] }), NESTED],
];

/** Gives up at the first answer that is an error of the protocol's, which is its field 4. */
async function piping(input) {
  async function* arriving() {
    yield* Buffer.isBuffer(input) ? chunksOf(input, 16) : input;
  }
  for await (const answer of piqiRpc.createPipeHandler(Station, station)(arriving())) {
    if (answer[6] === 0x22) throw new piqiRpc.RpcError("malformed", Buffer.from(answer).toString());
  }
}

export const rpc = [
  ...suite(
    "Twirp",
    posting((options) => twirp.createHandler(Notes, { echo: (note) => note }, options), "/twirp/rpc.v1.Notes/Echo"),
    {
      past: bodies('{"replies":['),
      large: [
        ["a body in tiny chunks", (n) => ({ body: `{"plainText":"${fill(n, "a")}"}` })],
        ["a huge content type", (n) => ({ headers: { "content-type": fill(n, "a b") } }), /Content-Type/],
      ],
    },
  ),
  ...suite(
    "Connect",
    posting((options) => connect.createHandler(Notes, { echo: (note) => note }, options), "/rpc.v1.Notes/Echo"),
    {
      past: [
        ...bodies('{"replies":['),
        [
          "a gzip bomb",
          () => ({ body: Array(1000).fill(gzipSync(fill(1 << 20, " "))), headers: { "content-encoding": "gzip" } }),
          TOO_LARGE,
        ],
        ["an envelope of 2 GB", () => ({ body: endless(hex("00 7fffffff")), headers: GRPC_WEB }), TOO_LARGE],
      ],
      large: [
        [
          "a huge Accept-Encoding header",
          (n) => ({
            body: [hex("00 00000000")],
            headers: { ...GRPC_WEB, "grpc-accept-encoding": fill(n, "gzip ; q=0.0,") },
          }),
        ],
        [
          "an envelope in tiny chunks",
          (n) => ({ body: chunksOf(envelope(field(1, fill(n, "a"))), 64), headers: GRPC_WEB }),
        ],
      ],
    },
  ),
  ...suite(
    "Piqi-RPC",
    posting((options) => piqiRpc.createHandler(Station, station, options), "/submit"),
    {
      past: [
        ...bodies('{"previous":'),
        [
          "an entity bomb",
          () => ({ body: entityBomb(), headers: { "content-type": "application/xml" } }),
          /entit|DOCTYPE/,
        ],
      ],
      large: [["a huge Accept header", (n) => ({ headers: { accept: fill(n, "a/b ; q=0.5,") } }), /Accept/]],
    },
  ),
  ...suite("Piqi-RPC pipe", piping, {
    past: [["a packet of 2 GB", () => endless(hex("7fffffff 0000")), TOO_LARGE]],
    large: [
      ["one packet in tiny chunks", (n) => packet("", field(1, "ping"), field(9, fill(n, "a")))],
      [
        "many packets",
        (n) => Buffer.concat(Array(n / 200).fill(packet("", field(1, "ping"), field(9, fill(180, "a"))))),
      ],
    ],
  }),
];
