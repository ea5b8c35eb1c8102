// All that the runtime may ask of its host: what Safari 15, Chrome 100 and React Native have in common. React Native's
// `fetch` is whatwg-fetch, and its `AbortController` is the package abort-controller. Add only what each of them has.

declare const console: { error(...values: unknown[]): void };
declare function setTimeout(run: () => void, milliseconds: number): unknown;
declare function clearTimeout(timer: unknown): void;

declare class URL {
  constructor(url: string);
  readonly pathname: string;
  /** For handlers alone. */
  readonly searchParams: { get(name: string): string | null };
}

declare class AbortController {
  readonly signal: AbortSignal;
  abort(reason?: unknown): void;
}

interface AbortSignal {
  readonly aborted: boolean;
  /** Not in every host. A `Deadline` gives its own signal one. */
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

declare class Headers {
  constructor(init?: Headers | Record<string, string> | [string, string][]);
  get(name: string): string | null;
  has(name: string): boolean;
  set(name: string, value: string): void;
  append(name: string, value: string): void;
  delete(name: string): void;
  forEach(visit: (value: string, name: string) => void): void;
}

declare class Body {
  readonly headers: Headers;
  /** Absent in React Native, and a stream of Node's in node-fetch. */
  readonly body?: {
    getReader?: ReadableStream<Uint8Array>["getReader"];
    cancel?(): Promise<void>;
  } | null;
  readonly bodyUsed: boolean;
  arrayBuffer(): Promise<ArrayBuffer>;
  text(): Promise<string>;
}

declare class Request extends Body {
  constructor(url: string, init?: RequestInit);
  readonly url: string;
  readonly method: string;
  readonly signal: AbortSignal | undefined;
}

declare class Response extends Body {
  constructor(body: string | null, init: { status: number; headers: Headers });
  readonly status: number;
}

type RequestInit = object;
declare function fetch(url: string, init: RequestInit): Promise<Response>;

// React Native has none of these streams, and older browsers have no compression. Connect's client looks before it uses one.

interface ReadableStreamDefaultController<T> {
  enqueue(chunk: T): void;
  close(): void;
}

declare class ReadableStream<T = unknown> {
  constructor(
    source?: {
      start?(controller: ReadableStreamDefaultController<T>): void;
      pull?(controller: ReadableStreamDefaultController<T>): Promise<void>;
      cancel?(reason: unknown): void;
    },
    strategy?: { highWaterMark: number },
  );
  getReader(): {
    read(): Promise<{ done: true; value?: undefined } | { done: false; value: T }>;
    releaseLock(): void;
    cancel(): Promise<void>;
  };
}

declare class CompressionStream {
  constructor(format: "gzip");
  readonly readable: ReadableStream<Uint8Array>;
  readonly writable: { getWriter(): { write(chunk: Uint8Array): Promise<void>; close(): Promise<void> } };
}

declare class DecompressionStream extends CompressionStream {}

// These two may be absent. ESLint keeps them to the code that has a way round.

declare class TextDecoder {
  constructor(encoding: string, options: { fatal: boolean; ignoreBOM: boolean });
  readonly ignoreBOM: boolean;
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}

declare class TextEncoder {
  encodeInto(text: string, bytes: Uint8Array): { written: number };
}
