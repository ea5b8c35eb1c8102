import { printable } from "../../core/printable.js";
import type { AnyMethod } from "../../core/service.js";
import { textOf } from "../body.js";
import { HTTP_STATUS, RpcError, isErrorCode } from "../error.js";
import { normalPrefix } from "../prefix.js";

export const BINARY_TYPE = "application/protobuf";
export const JSON_TYPE = "application/json";

/** Twirp has no streams, and no declared errors. */
export function carries(method: AnyMethod): boolean {
  return method.kind === "unary" && method.error === undefined;
}

/** The path that each method's name is added to. */
export function servicePath(typeName: string, prefix = "/twirp"): string {
  return `${normalPrefix(prefix)}/${typeName}/`;
}

/** A name as Go spells it, which is what Twirp's Go client asks for by default: `MakeHat` for `make_hat`. */
export function goName(name: string): string {
  const initial = name.startsWith("_") ? "X" : "";
  const words = name.slice(initial.length).replace(/(?:_?([a-z])|([A-Z]))([a-z]*)/g, (_, lower, upper, rest) => {
    return (upper ?? lower.toUpperCase()) + rest;
  });
  return initial + words;
}

/** Peers in typed languages refuse an error whose metadata holds anything but strings. */
function textMeta(meta: unknown): [string, string][] {
  return Object.entries(Object(meta) as object).flatMap(([key, value]: [string, unknown]) =>
    value === undefined || Object(value) === value ? [] : [[key, String(value)]],
  );
}

export function genError({ code, message, meta }: RpcError): { status: number; type: string; body: string } {
  const entries = textMeta(meta);
  const body = JSON.stringify({
    code,
    msg: message,
    meta: entries.length > 0 ? Object.fromEntries(entries) : undefined,
  });
  return { status: HTTP_STATUS[code], type: JSON_TYPE, body };
}

/** The error that a body holds, or `undefined` if it is not Twirp's. */
export function parseError(body: Uint8Array, status: number): RpcError | undefined {
  try {
    const { code, msg = "", meta } = JSON.parse(textOf(body)) as Record<string, unknown>;
    if (!isErrorCode(code) || typeof msg !== "string") return undefined;
    return new RpcError(code, printable(msg), { meta: Object.fromEntries(textMeta(meta)), status });
  } catch {
    return undefined;
  }
}
