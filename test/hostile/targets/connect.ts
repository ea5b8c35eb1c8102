// The handler and the clients of Connect and gRPC-Web, called in this process.
import { gzipSync } from "node:zlib";
import { pb, protoJson } from "piqits/runtime";
import { createClient, createHandler } from "piqits/runtime/connect";
import { Note } from "../../gen/speed/rpc_piqi.js";
import { Streams } from "../../gen/speed/rpc_streams_piqi.js";
import { envelope } from "../cases/build.js";
import { written } from "../fixtures.js";
import { Violation, attemptAsync, collect } from "../outcome.js";
import { BASE, NOT_HTTP, languageOf, message, requestOf, responseOf } from "./http.js";

const WORDS = [
  ..."Echo Look Count Chat application/proto application/connect+json application/grpc-web gzip identity".split(" "),
  ..."connect-timeout-ms grpc-timeout grpc-status grpc-message grpc-status-details-bin trailer-a"
    .split(" ")
    .map((name) => `\n${name}: `),
  ...'"error" "message" "details" "metadata" "type" "value" &base64=1 &compression=gzip &connect=v1'.split(" "),
];

const ERROR = '{"code":"aborted","message":"no","details":[{"type":"a.B","value":"CgFh"}]}';
const TRAILERS = "grpc-status: 9\r\ngrpc-message: n%C3%B6\r\ngrpc-status-details-bin: GgoKA2EvYhIDCgFh\r\na: b\r\n";
const CODING = "connect-content-encoding: gzip\ngrpc-encoding: gzip";

const FRAMINGS = [
  { protocol: "connect", type: "application/" },
  { protocol: "connect", type: "application/connect+", end: envelope(`{"error":${ERROR},"metadata":{"a":["b"]}}`, 2) },
  { protocol: "grpc-web", type: "application/grpc-web+", end: envelope(TRAILERS, 0x80) },
];

const twice = (body) => Buffer.concat([envelope(body), envelope(gzipSync(body), 1)]);

function checkText(error) {
  // eslint-disable-next-line no-control-regex -- they are what it looks for
  if (/[\0-\x1f\x7f-\x9f]/.test(error?.message)) throw new Violation("a control character in a message", error.message);
  return error;
}

function handlerReader({ type, end }, codec, format) {
  const outcomes = { crashes: [], error: undefined };
  const handler = createHandler(
    Streams,
    { echo: (note) => note, look: (note) => note, chat: (notes) => notes },
    {
      onError: (error) => outcomes.crashes.push(error),
      hook: (_, next) => next().catch((error) => (outcomes.error = error)),
    },
  );
  function requestFor(body, index) {
    if (end) return message(`POST /rpc.v1.Streams/Chat\ncontent-type: ${type}${codec}\n${CODING}`, twice(body));
    if (index % 2) return message(`POST /rpc.v1.Streams/Echo\ncontent-type: ${type}${codec}`, body);
    const query = `encoding=${codec}&base64=1&message=${Buffer.from(body).toString("base64url")}`;
    return message(`GET /rpc.v1.Streams/Look?${query}`, "");
  }
  return {
    name: `handler, ${type}${codec}`,
    seeds: (seed) => written(Note, seed, format).map(requestFor),
    async check(input) {
      const request = requestOf(input);
      if (request === undefined) return NOT_HTTP;
      outcomes.error = undefined;
      await (await handler(request)).arrayBuffer();
      if (outcomes.crashes.length > 0) throw outcomes.crashes.splice(0)[0];
      return checkText(outcomes.error);
    },
  };
}

function clientReader({ protocol, type, end }, codec, format) {
  const success = envelope(protocol === "connect" ? "{}" : "grpc-status: 0", end?.[0]);
  function responseFor(body, index) {
    const head = `200\ncontent-type: ${type}${codec}`;
    if (end) return message(`${head}\n${CODING}`, Buffer.concat([twice(body), index % 3 ? success : end]));
    return index % 3 ? message(head, body) : message("409\ncontent-type: application/json", ERROR);
  }
  return {
    name: `client, ${type}${codec}`,
    seeds: (seed) => written(Note, seed, format).map(responseFor),
    async check(input) {
      const response = responseOf(input);
      if (response === undefined) return NOT_HTTP;
      const client = createClient(Streams, { baseUrl: BASE, protocol, format, fetch: async () => response });
      const call = () => (end ? collect(client.count({})) : client.echo({}));
      return checkText((await attemptAsync(call, ["RpcError"])).error);
    },
  };
}

export function connect() {
  return Object.entries({ proto: pb, json: protoJson }).flatMap(([codec, format]) => {
    const { kind, words } = languageOf(format);
    const readers = FRAMINGS.flatMap((framing) =>
      [handlerReader, clientReader].map((of) => of(framing, codec, format)),
    );
    return readers.map((reader) => ({ kind, words: [...words, ...WORDS], ...reader }));
  });
}
