// The messages of Piqi-RPC itself, with the field numbers of `piqi`'s piqi_rpc.piqi.
import type { Codec } from "../../core/codec.js";
import type { Schema } from "../../core/model.js";
import { toWellFormed } from "../../core/unicode.js";
import { interpreted } from "../../modules/interpreted.js";
import type { RpcError } from "../error.js";
import { errorOf, statusOf, type Reply } from "./reply.js";

export interface PipeRequest {
  /** Empty to ask for the specification. */
  readonly name: string;
  readonly data?: Uint8Array | undefined;
}

/** The case is the option's HTTP status, which is also its number; 1 is a fault in the protocol. */
interface Problem {
  readonly case: string;
  readonly value?: string;
}

interface Refusal {
  readonly case: "client" | "server";
  readonly value: Problem;
}

export type PipeResponse = Reply | { readonly case: "rpcError"; readonly value: Refusal };

export const ModuleList: Codec<readonly Uint8Array[]> = /*@__PURE__*/ interpreted({
  kind: "list",
  typeName: "piqi-list",
  fields: () => [{ name: "elem", number: 1, type: "bytes", mode: "repeated" }],
});

export const PipeRequest: Codec<PipeRequest> = /*@__PURE__*/ interpreted({
  kind: "record",
  typeName: "piqi-rpc/request",
  fields: () => [
    { name: "name", number: 1, type: "string", mode: "required" },
    { name: "data", number: 2, type: "bytes" },
  ],
});

/** The problems that come with no text, and what they mean. */
const SILENT: Readonly<Record<number, string>> = { 404: "unknown function", 411: "the function needs an input" };
const PROTOCOL_FAULT = 1;

function problems(typeName: string, numbers: readonly number[]): Schema {
  return interpreted({
    kind: "variant",
    typeName,
    fields: () =>
      numbers.map((number) =>
        number in SILENT
          ? { name: `${number}`, number, type: "bool", mode: "flag" }
          : { name: `${number}`, number, type: "string" },
      ),
  }).schema;
}

const Refusal: Codec<Refusal> = /*@__PURE__*/ interpreted({
  kind: "variant",
  typeName: "piqi-rpc/rpc-error",
  fields: () => [
    { name: "client", number: 1, type: problems("piqi-rpc/client-error", [PROTOCOL_FAULT, 400, 404, 411]) },
    { name: "server", number: 2, type: problems("piqi-rpc/server-error", [500, 502, 503]) },
  ],
});

export const PipeResponse: Codec<PipeResponse> = /*@__PURE__*/ interpreted({
  kind: "variant",
  typeName: "piqi-rpc/response",
  fields: () => [
    { name: "okEmpty", number: 1, type: "bool", mode: "flag" },
    { name: "ok", number: 2, type: "bytes" },
    { name: "error", number: 3, type: "bytes" },
    { name: "rpcError", number: 4, type: Refusal.schema },
  ],
});

function refusal(number: number, text: string): PipeResponse {
  const problem = number in SILENT ? { case: `${number}` } : { case: `${number}`, value: toWellFormed(text) };
  return { case: "rpcError", value: { case: number < 500 ? "client" : "server", value: problem } };
}

export function protocolFault(text: string): PipeResponse {
  return refusal(PROTOCOL_FAULT, text);
}

/** The nearest of the few errors that a pipe can carry. */
export function responseOf(error: RpcError): PipeResponse {
  const status = statusOf(error);
  if (error.code === "bad_route") return refusal(404, "");
  return refusal([411, 502, 503].includes(status) ? status : status < 500 ? 400 : 500, error.message);
}

/** The function's answer. Throws the protocol's own errors. */
export function replyOf(response: PipeResponse): Reply {
  if (response.case !== "rpcError") return response;
  const { case: name, value } = response.value.value;
  const number = Number(name);
  throw number === PROTOCOL_FAULT
    ? errorOf(400, `protocol error: ${value}`)
    : errorOf(number, value ?? SILENT[number]!);
}
