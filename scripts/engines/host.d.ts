// All that the runtime may ask of its host: what Safari 15, Chrome 100 and React Native have in common. React Native's
// `fetch` is whatwg-fetch, and its `AbortController` is the package abort-controller. Add only what each of them has.

declare const console: { error(...values: unknown[]): void };
declare function setTimeout(run: () => void, milliseconds: number): unknown;
declare function clearTimeout(timer: unknown): void;

declare class URL {
  constructor(url: string);
  readonly pathname: string;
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
}

declare class Headers {
  constructor(init?: Headers | Record<string, string> | [string, string][]);
  get(name: string): string | null;
  set(name: string, value: string): void;
  append(name: string, value: string): void;
  delete(name: string): void;
  forEach(visit: (value: string, name: string) => void): void;
}

declare class Body {
  readonly headers: Headers;
  /** Absent in React Native, and a stream of Node's in node-fetch. */
  readonly body?: {
    getReader?(): {
      read(): Promise<{ done: true; value?: undefined } | { done: false; value: Uint8Array }>;
      releaseLock(): void;
    };
    cancel?(): Promise<void>;
  } | null;
  readonly bodyUsed: boolean;
  arrayBuffer(): Promise<ArrayBuffer>;
  text(): Promise<string>;
}

declare class Request extends Body {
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

// These two may be absent. ESLint keeps them to the code that has a way round.

declare class TextDecoder {
  constructor(encoding: string, options: { fatal: boolean; ignoreBOM: boolean });
  readonly ignoreBOM: boolean;
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}

declare class TextEncoder {
  encodeInto(text: string, bytes: Uint8Array): { written: number };
}
