/** The part of a web `ReadableStream` that every browser has; not all of them can iterate over one. */
interface WebStream<T> {
  getReader(): {
    read(): Promise<{ done: false; value: T } | { done: true; value?: unknown }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** An array, a generator, a Node stream or a web stream. */
export type Source<T> = Iterable<T> | AsyncIterable<T> | WebStream<T>;

/** The source as `for await` takes it, or `undefined` if it is none. */
export function iterate<T>(source: Source<T>): Iterable<T> | AsyncIterable<T> | undefined {
  const object = Object(source) as Source<T>;
  if (Symbol.asyncIterator in object || Symbol.iterator in object) return object;
  return "getReader" in object ? readAll(object) : undefined;
}

async function* readAll<T>(stream: WebStream<T>): AsyncGenerator<T> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // On a stream that failed, `cancel` only repeats the error that is already on its way.
    await reader.cancel().catch(() => undefined);
    reader.releaseLock();
  }
}
