import { toWellFormed } from "../../core/unicode.js";
import { Metadata } from "@grpc/grpc-js";
import { show } from "../../core/errors.js";

/** Names that belong to HTTP/2 or to gRPC itself. With some of them, Node would end the process. */
const RESERVED =
  /^(?:connection|content-(?:length|type)|host|http2-settings|keep-alive|proxy-connection|te|transfer-encoding|upgrade|grpc-(?:status|message|timeout|encoding|accept-encoding))$/;

/** A value whose name ends in `-bin` becomes base64, as it is on the wire. */
export function fromMetadata(metadata: Metadata): Headers {
  const headers = new Headers();
  for (const [name, values] of Object.entries(metadata.toJSON())) {
    // grpc-js allows a colon in a name; HTTP does not.
    if (name.includes(":")) continue;
    for (const value of values) headers.append(name, typeof value === "string" ? value : value.toString("base64"));
  }
  return headers;
}

/** Throws a `TypeError` for what gRPC cannot carry. Reserved names are left out, so headers can be passed on whole. */
export function toMetadata(entries: Iterable<readonly [string, string]>): Metadata {
  const metadata = new Metadata();
  for (const [key, value] of entries) {
    const name = key.toLowerCase();
    if (RESERVED.test(name)) continue;
    const binary = name.endsWith("-bin");
    if (!/^[\w.-]+$/.test(name)) throw new TypeError(`${show(key)} is not a name that gRPC metadata can have`);
    if (!(binary ? /^[\w+/=, -]*$/ : /^[ -~]*$/).test(value)) {
      throw new TypeError(`the gRPC metadata ${show(key)} must be ${binary ? "base64" : "printable ASCII"}`);
    }
    if (binary) for (const part of value.split(",")) metadata.add(name, Buffer.from(part, "base64"));
    else metadata.set(name, value);
  }
  return metadata;
}

/** An error's `meta` may hold any text, so what is not printable ASCII is escaped as in a URL. */
export function escapeMeta(meta: Readonly<Record<string, string>>): [string, string][] {
  const escape = (text: string): string => encodeURIComponent(toWellFormed(text));
  return Object.entries(meta).map(([name, value]) => [name, String(value).replace(/[^ -~]+/g, escape)]);
}
