/// <reference lib="dom" />
// The page of streams.ts. It gets its calls from there, through `window.calls`.
import { pb, protoJson } from "piqits/runtime";
import { RpcError, createClient, type Protocol } from "piqits/runtime/connect";
import { anyUnpack } from "piqits/runtime/wkt";
import { Note } from "../../test/gen/speed/rpc_piqi.js";
import { Streams } from "../../test/gen/speed/rpc_streams_piqi.js";

export interface Target {
  readonly baseUrl: string;
  readonly protocol: Protocol;
  readonly json?: boolean;
}

const clientOf = ({ json, ...target }: Target): ReturnType<typeof createClient<typeof Streams>> =>
  createClient(Streams, { ...target, format: json ? protoJson : pb, compressMinBytes: 1024 });

function describe(error: unknown): string {
  if (!(error instanceof RpcError)) throw error;
  return `${error.code}: ${error.message}`;
}

let controller = new AbortController();

const calls = {
  /** Shows each message as it arrives, and then how the stream ended. */
  async show(target: Target): Promise<void> {
    document.body.replaceChildren();
    const show = (text: string): void =>
      document.body.append(Object.assign(document.createElement("p"), { textContent: text }));
    const { signal } = (controller = new AbortController());
    try {
      for await (const { number, data } of clientOf(target).count({}, { signal }))
        show(`${number}: ${data.length} bytes`);
    } catch (error) {
      show(describe(error));
    }
  },

  cancel: (): void => controller.abort(),

  async unary(target: Target): Promise<unknown[]> {
    const client = clientOf(target);
    const seen: unknown[] = [];
    const options = {
      headers: { authorization: "ada" },
      timeoutMs: 20_000,
      onHeaders: (headers: Headers) => seen.push(headers.get("seen")),
      onTrailers: (trailers: Headers) => seen.push(trailers.get("cost")),
    };
    seen.push((await client.echo({ plainText: "é".repeat(5000) }, options)).plainText.length);
    seen.push((await client.look({ plainText: "?>>" })).plainText);
    const { code, meta, details } = (await client.ping().then(undefined, (error: RpcError) => error)) as RpcError;
    return [...seen, code, meta.why, anyUnpack(Note, details[0])?.plainText];
  },

  sum: (target: Target): Promise<string> =>
    clientOf(target)
      .sum([{ number: 1n }, { number: 20n }])
      .then(({ number }) => String(number), describe),

  chat: (target: Target): Promise<string> =>
    clientOf(target).chat([{}])[Symbol.asyncIterator]().next().then(String, describe),
};

export type Calls = typeof calls;

Object.assign(window, { calls });
