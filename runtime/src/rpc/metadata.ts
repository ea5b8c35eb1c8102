// gRPC's rules for headers and trailers, which gRPC-Web and Connect share.

import { show } from "../core/errors.js";
import { toWellFormed } from "../core/unicode.js";

export type Entry = readonly [name: string, value: string];

/** Names that belong to HTTP/2 or to gRPC itself. With some of them, Node would end the process. */
const RESERVED =
  /^(?:connection|content-(?:length|type)|host|http2-settings|keep-alive|proxy-connection|te|transfer-encoding|upgrade|grpc-(?:status|message|timeout|encoding|accept-encoding))$/;

export function entriesOf(headers: Headers): Entry[] {
  const entries: Entry[] = [];
  headers.forEach((value, name) => entries.push([name, value]));
  return entries;
}

/** Throws a `TypeError` for what cannot be carried. Reserved names are left out, so headers can be passed on whole. */
export function checkMetadata(entries: readonly Entry[]): Entry[] {
  return entries.flatMap(([key, value]): Entry[] => {
    const name = key.toLowerCase();
    if (RESERVED.test(name)) return [];
    const binary = name.endsWith("-bin");
    if (!/^[\w.-]+$/.test(name)) throw new TypeError(`${show(key)} is not a name that gRPC metadata can have`);
    if (!(binary ? /^[\w+/=, -]*$/ : /^[ -~]*$/).test(value)) {
      throw new TypeError(`the gRPC metadata ${show(key)} must be ${binary ? "base64" : "printable ASCII"}`);
    }
    return [[name, value]];
  });
}

/** Any text as the value of a trailer: what is not printable ASCII is escaped as in a URL. */
export function escapeValue(value: unknown): string {
  return String(value).replace(/[^ -~]+/g, (text) => encodeURIComponent(toWellFormed(text)));
}

/** A call's trailers, with an error's `meta` in place of a single value of the same name. Throws as `checkMetadata` does. */
export function trailersOf(trailers: Headers, meta: Readonly<Record<string, string>> = {}): Entry[] {
  const added = checkMetadata(Object.entries(meta).map(([name, value]) => [name, escapeValue(value)]));
  const stays = ([name]: Entry): boolean =>
    name === "set-cookie" || name.endsWith("-bin") || !added.some(([other]) => other === name);
  return [...checkMetadata(entriesOf(trailers)).filter(stays), ...added];
}

/** An error's `meta`, from the trailers that it came with. */
export function metaOf(trailers: Headers): Record<string, string> {
  // A response with no message has its headers among its trailers.
  const names = entriesOf(trailers).filter(([name]) => name !== "content-type" && name !== "date");
  return Object.fromEntries(names.map(([name]) => [name, trailers.get(name)!]));
}
