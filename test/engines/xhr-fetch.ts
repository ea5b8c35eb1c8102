// Importing this puts React Native's `fetch` in place: whatwg-fetch, over as much of `XMLHttpRequest` and `FileReader` as it uses.
import { request } from "node:http";
import { buffer } from "node:stream/consumers";

class XMLHttpRequest {
  responseType = "";
  #request;
  #headers = {};

  open(method, url) {
    this.#request = request(url, { method, agent: false }).on("error", () => this.onerror());
  }

  setRequestHeader(name, value) {
    this.#request.setHeader(name, value);
  }

  getAllResponseHeaders() {
    return Object.entries(this.#headers)
      .map(([name, value]) => `${name}: ${value}`)
      .join("\r\n");
  }

  send(body) {
    this.#request.end(body ?? undefined).on("response", (answer) => {
      this.status = answer.statusCode;
      this.#headers = answer.headers;
      const loaded = (bytes) => {
        this.response = new Blob([bytes]);
        this.onload();
      };
      buffer(answer).then(loaded, () => this.onerror());
    });
  }

  abort() {
    this.onabort();
    this.#request.destroy();
  }
}

class FileReader {
  readAsArrayBuffer(blob) {
    this.#read(blob.arrayBuffer());
  }

  readAsText(blob) {
    this.#read(blob.text());
  }

  async #read(pending) {
    this.result = await pending;
    this.onload();
  }
}

Object.assign(globalThis, { XMLHttpRequest, FileReader });

/** Loaded only now, since it looks at the globals once. */
export const polyfill = await import("whatwg-fetch");

const NodeHeaders = Headers;
globalThis.fetch = polyfill.fetch;
globalThis.Headers = class extends polyfill.Headers {
  /** The tests' servers run in this process, and must still know Node's own. */
  static [Symbol.hasInstance] = (value) => value instanceof NodeHeaders || value instanceof polyfill.Headers;
};

// A signal keeps no reason there, unless an app's polyfill gives it one.
Reflect.deleteProperty(AbortSignal.prototype, "reason");
const { timeout } = AbortSignal;
AbortSignal.timeout = (delay) => Object.assign(timeout(delay), { reason: { name: "TimeoutError" } });
