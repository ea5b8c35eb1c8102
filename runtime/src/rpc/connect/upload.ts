// A stream of inputs as the body of a request, which not every `fetch` can send.

import { RpcError } from "../error.js";
import type { Stream } from "../streams.js";
import type { Endpoint } from "./endpoint.js";

export interface Upload {
  /** For `fetch`. */
  readonly init: object;
  /** What else a failure to connect may mean. */
  readonly hint: string;
  /** What the input threw, or the error of a value that could not be written. */
  fault?: { readonly error: unknown };
  /** Lets go of the input, and says whether it had more to send. */
  stop(): boolean;
}

const NEEDS_HTTP2 = "a browser sends a stream only over HTTP/2";

/** Throws `unimplemented` where the platform cannot send it. A value is taken only when `fetch` asks for more. */
export function startUpload(
  endpoint: Endpoint,
  inputs: Stream,
  gen: (value: unknown) => Promise<Uint8Array>,
  abort: () => void,
): Upload {
  const { streams, browser } = probe();
  const { name, kind } = endpoint.method;
  let obstacle: string | undefined;
  if (!streams) obstacle = "this platform's fetch cannot send a stream";
  else if (browser && kind === "bidiStream") obstacle = "a browser reads no answer until it has sent its whole stream";
  else if (browser && new Request(endpoint.url).url.startsWith("http:")) obstacle = `${NEEDS_HTTP2}, which takes https`;
  if (obstacle) throw new RpcError("unimplemented", `${name} cannot be called here: ${obstacle}`);

  async function* frames(): AsyncGenerator<Uint8Array> {
    for await (const value of inputs) yield gen(value);
  }
  const source = frames();
  let open = true;
  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    let next;
    try {
      next = await source.next();
    } catch (error) {
      upload.fault = { error };
    }
    // Closing the body after a failure would pass a part of the stream off as the whole.
    if (!next || !open) {
      abort();
      throw new Error("the upload was stopped");
    }
    open = !next.done;
    if (next.done) controller.close();
    else controller.enqueue(next.value);
  }
  const body = new ReadableStream({ pull }, { highWaterMark: 0 });
  const upload: Upload = {
    // Unless it knows that it will never send the body again, `fetch` keeps a copy of all of it.
    init: { body, duplex: "half", redirect: "error", window: null },
    hint: browser ? ` (${NEEDS_HTTP2})` : "",
    stop() {
      const unfinished = open;
      open = false;
      source.return(undefined).catch(() => {});
      return unfinished;
    },
  };
  return upload;
}

/** Makes a request, which is never sent, to see what the platform does with it. */
function probe(): { streams: boolean; browser: boolean } {
  try {
    let knowsDuplex = false;
    const init = {
      method: "POST",
      body: new ReadableStream(),
      headers: { dnt: "1" },
      get duplex() {
        knowsDuplex = true;
        return "half" as const;
      },
    };
    const { headers } = new Request("http://localhost", init);
    // Only a browser drops the headers that scripts may not set. A stream that is taken for text gets a content type.
    const browser = !headers.has("dnt");
    return { streams: !headers.has("content-type") && (knowsDuplex || !browser), browser };
  } catch {
    return { streams: false, browser: false };
  }
}
