// Importing this takes away what one or another of the oldest engines lacks, for the rest of the test file.
import { getTextEncoding } from "@bufbuild/protobuf/wire";

function remove(owner, ...names) {
  for (const name of names) Reflect.deleteProperty(owner, name);
}

remove(String.prototype, "isWellFormed", "toWellFormed");
// The tests' own tools look at the engine at their first use. They can do without the above, but not without a decoder.
new Headers();
getTextEncoding();
await import("@hono/node-server");
remove(globalThis, "TextDecoder", "TextEncoder", "structuredClone", "atob", "btoa");
remove(Uint8Array.prototype, "toBase64");
remove(AbortSignal, "any");
remove(AbortSignal.prototype, "throwIfAborted");
