// How gRPC-Web ends a call: with trailers, written as the headers of HTTP/1 are.

import { printableLine } from "../../core/printable.js";
import { textOf } from "../body.js";
import { RpcError } from "../error.js";
import { escapeValue, metaOf, type Entry } from "../metadata.js";
import { CODES, detailsOf, statusOf, withDetails } from "../status.js";
import type { End } from "./connect-end.js";

export const STATUS_TRAILER = "grpc-status";
export const MESSAGE_TRAILER = "grpc-message";

export function genTrailers(trailers: readonly Entry[], error: RpcError | undefined): string {
  const status = error && statusOf(error);
  const entries: Entry[] = [[STATUS_TRAILER, String(status?.code ?? 0)], ...withDetails(trailers, status)];
  if (status) entries.push([MESSAGE_TRAILER, encodeURIComponent(status.message)]);
  return entries.map(([name, value]) => `${name}: ${value}\r\n`).join("");
}

/** Throws if the bytes are not trailers with a status. */
export function parseTrailers(bytes: Uint8Array): End {
  const trailers = new Headers();
  for (const line of textOf(bytes).split(/\r?\n/)) {
    const colon = line.indexOf(":");
    if (line !== "") trailers.append(line.slice(0, Math.max(colon, 0)), escapeValue(line.slice(colon + 1).trim()));
  }
  return endOf(trailers);
}

/** Takes the status out of the trailers. Throws if they have none. */
export function endOf(trailers: Headers): End {
  const status = trailers.get(STATUS_TRAILER) ?? "";
  let message = trailers.get(MESSAGE_TRAILER) ?? undefined;
  trailers.delete(STATUS_TRAILER);
  trailers.delete(MESSAGE_TRAILER);
  if (!/^\d+$/.test(status)) throw new TypeError(`no ${STATUS_TRAILER}`);
  if (Number(status) === 0) return { trailers, error: undefined };
  try {
    message &&= decodeURIComponent(message);
  } catch {
    // gRPC asks for such a message to be passed on as it is.
  }
  const options = { meta: metaOf(trailers), details: detailsOf(trailers) };
  const code = CODES[Number(status) - 1] ?? "unknown";
  return { trailers, error: new RpcError(code, message && printableLine(message), options) };
}
