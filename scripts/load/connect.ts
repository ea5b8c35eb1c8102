// Connect and gRPC-Web in the load run: every kind of call, gzip, and streams that their reader leaves.
import assert from "node:assert/strict";
import { pb, protoJson } from "piqits/runtime";
import * as connect from "piqits/runtime/connect";
import { Streams } from "../../test/gen/speed/rpc_streams_piqi.js";
import { BAD_BINARY, echo, listen, notes, pick, post } from "./shared.js";

type Client = connect.Client<typeof Streams>;

const implementation: connect.Implementation<typeof Streams> = {
  echo: notes.echo,
  look: notes.echo,
  ping() {},
  async *count({ number }) {
    for (let next = 1n; next <= number; next++) yield { number: next };
  },
  async sum(inputs) {
    let number = 0n;
    for await (const input of inputs) number += input.number;
    return { number };
  },
  chat: (inputs) => inputs,
};

async function numbersOf(stream: AsyncIterable<{ number: bigint }>, most = Infinity): Promise<bigint[]> {
  const numbers: bigint[] = [];
  for await (const { number } of stream) if (numbers.push(number) === most) break;
  return numbers;
}

const GOOD: ((client: Client, index: number) => Promise<void>)[] = [
  echo,
  (client, index) => echo({ echo: client.look }, index),
  async (client) => assert.equal((await client.echo({ plainText: "a".repeat(2000) })).plainText.length, 2004),
  async (client) => assert.deepEqual(await numbersOf(client.count({ number: 3n })), [1n, 2n, 3n]),
  async (client) => assert.deepEqual(await numbersOf(client.count({ number: 500n }), 1), [1n]),
  async (client) => assert.equal((await client.sum([{ number: 1n }, { number: 20n }])).number, 21n),
  async (client) => assert.deepEqual(await numbersOf(client.chat([{ number: 1n }, { number: 2n }])), [1n, 2n]),
];

function envelope(data: Uint8Array, length = data.length, flags = 0): Uint8Array {
  return Buffer.concat([Buffer.of(flags, 0, 0, length >> 8, length & 255), data]);
}

/** Each with its code in Connect, and its status in gRPC-Web. */
const BAD_STREAMS: (readonly [Uint8Array, string, number])[] = [
  ...BAD_BINARY.map((body) => [envelope(body), "invalid_argument", 13] as const),
  [envelope(Buffer.of(8), 5), "invalid_argument", 13],
  [envelope(Buffer.of(), 4097), "resource_exhausted", 8],
  [envelope(Buffer.of(8), 1, 1), "internal", 13],
  [Buffer.of(), "unimplemented", 12],
];

export function connectLoad(protocol: connect.Protocol): object {
  const type = protocol === "connect" ? "application/connect+proto" : "application/grpc-web";
  return {
    listen(options: connect.HandlerOptions) {
      const handler = connect.createHandler(Streams, implementation, {
        ...options,
        maxBodyBytes: 4096,
        compressMinBytes: 1024,
      });
      return listen(connect.createRouter([handler], { cors: ["*"] }));
    },
    connect(baseUrl: string) {
      const common = { baseUrl, protocol, timeoutMs: 60_000, compressMinBytes: 1024 };
      const interceptors = [connect.retry({ attempts: 2, codes: ["aborted"] })];
      const clients = [{ format: pb }, { format: protoJson, interceptors }].map((options) =>
        connect.createClient(Streams, { ...common, ...options }),
      );
      const url = `${baseUrl}/rpc.v1.Streams/`;
      const faults = [
        ...BAD_STREAMS.map(([body, code, status]) => async () => {
          const expected = protocol === "connect" ? `"code":"${code}"` : `grpc-status: ${status}\r\n`;
          assert((await post(`${url}Count`, type, body)).text.includes(expected), expected);
        }),
        async () => assert.equal((await post(`${url}Echo`, "application/json", '{"number":')).status, 400),
        async () => assert.equal((await post(`${url}constructor`, type, "")).status, 404),
        async () => assert.equal((await post(`${url}Echo`, "text/html", "<p>")).status, 415),
      ];
      return {
        good: (index: number) => pick(GOOD, index)(pick(clients, index), index),
        malformed: (index: number) => pick(faults, index)(),
      };
    },
  };
}
