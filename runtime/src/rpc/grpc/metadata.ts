import { Metadata } from "@grpc/grpc-js";
import { checkMetadata, type Entry } from "../metadata.js";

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

/** Throws a `TypeError` for what gRPC cannot carry. */
export function toMetadata(entries: readonly Entry[]): Metadata {
  const metadata = new Metadata();
  for (const [name, value] of checkMetadata(entries)) {
    if (name.endsWith("-bin")) for (const part of value.split(",")) metadata.add(name, Buffer.from(part, "base64"));
    else if (name === "set-cookie") metadata.add(name, value);
    // Node throws for a second value of a name such as `etag`.
    else metadata.set(name, value);
  }
  return metadata;
}
