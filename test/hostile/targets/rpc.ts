// Handlers and clients are called in this process, with `Request` and `Response` objects and arrays of chunks.
import { pb, piqiJson, protoJson, xml } from "piqits/runtime";
import * as piqiRpc from "piqits/runtime/piqi-rpc";
import * as twirp from "piqits/runtime/twirp";
import { Note, Notes } from "../../gen/speed/rpc_piqi.js";
import { Report, Station, SubmitOutput } from "../../gen/speed/station_piqi.js";
import { field, packet } from "../cases/build.js";
import { written } from "../fixtures.js";
import { Violation, attemptAsync, collect, pieces, same } from "../outcome.js";
import { BASE, NOT_HTTP, languageOf, message, requestOf, responseOf } from "./http.js";

const station = { submit: () => ({ case: "ok", value: { serial: 1n } }), count: () => 1, ping() {} };
const notes = { echo: (note) => note, ping() {}, oldEcho: (note) => note };
const quiet = { onError() {} };

function handlerReader(protocol, handler, path, codec, [type, format]) {
  return {
    ...languageOf(format),
    name: `${protocol} handler, ${type}`,
    seeds: (seed) =>
      written(codec, seed, format).map((body) => message(`POST ${path}\ncontent-type: ${type}\naccept: ${type}`, body)),
    async check(input) {
      const request = requestOf(input);
      if (request === undefined) return NOT_HTTP;
      const response = await handler(request);
      const body = new Uint8Array(await response.arrayBuffer());
      const text = Buffer.from(body).toString();
      if (response.status >= 500) throw new Violation("the server blames itself", text);
      if (response.status >= 400) return new Error(protocol === "Twirp" ? JSON.parse(text).msg : text);
      if (codec === Note && request.url.endsWith("Echo") && response.headers.get("content-type") === type) {
        same("the echo does not read back", text, Buffer.from(Note.gen(Note.parse(body, format), format)).toString());
      }
    },
  };
}

function clientReader(protocol, call, codec, [type, format], failure) {
  return {
    ...languageOf(format),
    name: `${protocol} client, ${type}`,
    seeds: (seed) =>
      written(codec, seed, format).map((body, i) => (i % 3 ? message(`200\ncontent-type: ${type}`, body) : failure)),
    async check(input) {
      const response = responseOf(input);
      if (response === undefined) return NOT_HTTP;
      const { error } = await attemptAsync(
        () => call({ baseUrl: BASE, format, fetch: async () => response }),
        ["RpcError"],
      );
      return error;
    },
  };
}

async function* arriving(chunks) {
  yield* chunks;
}

/** With `framed`, the input is a packet's payload, so that its mutations get past the lengths. */
function pipeHandlerReader(framed) {
  const crashes = [];
  const handler = piqiRpc.createPipeHandler(Station, station, { onError: (error) => crashes.push(error) });
  const answers = async (chunks) => Buffer.concat(await collect(handler(arriving(chunks))));
  return {
    name: framed ? "pipe handler, a payload" : "pipe handler",
    kind: "binary",
    seeds: (seed) =>
      written(Report, seed)
        .map((body) => Buffer.concat([field(1, "submit"), field(2, body)]))
        .map((payload, i) =>
          framed ? payload : Buffer.concat([packet("a", payload), packet("", field(1, i % 4 ? "ping" : ""))]),
        ),
    async check(bytes) {
      const input = framed ? packet("a", bytes) : bytes;
      const output = await answers([input]);
      same("pieces are answered differently from the whole", output, await answers(pieces(input)));
      if (crashes.length > 0) throw crashes.splice(0)[0];
      let at = 0;
      while (at < output.length) at += 4 + output.readUInt32BE(at);
      same("the answers are not whole packets", at, output.length);
      same("input has no answer", input.length > 0, output.length > 0);
      // Field 4 of an answer is an error of the protocol's.
      return output[6 + (output[5] ?? 0)] === 0x22 ? new Error(output.toString("latin1", 12)) : undefined;
    },
  };
}

const submit = (options) => piqiRpc.createClient(Station, options).submit(Report.default());

const pipeClientReader = {
  name: "pipe client",
  kind: "binary",
  seeds: (seed) =>
    [...written(SubmitOutput, seed).map((body) => field(2, body)), field(4, field(1, field(400, "no")))].map(
      (payload) => packet("1", payload),
    ),
  async check(bytes) {
    let write;
    const asked = new Promise((resolve) => (write = resolve));
    async function* input() {
      await asked;
      yield* pieces(bytes);
    }
    return (await attemptAsync(() => submit({ pipe: piqiRpc.openPipe({ input: input(), write }) }), ["RpcError"]))
      .error;
  },
};

export function rpc() {
  const twirpTypes = Object.entries({ "application/protobuf": pb, "application/json": protoJson });
  const piqiTypes = Object.entries({
    "application/x-protobuf": pb,
    "application/json": piqiJson,
    "application/xml": xml,
  });
  const twirpHandler = twirp.createHandler(Notes, notes, quiet);
  const piqiHandler = piqiRpc.createHandler(Station, station, quiet);
  const echo = (options) => twirp.createClient(Notes, options).echo(Note.make());
  const twirpFailure = message(
    "404\ncontent-type: application/json",
    '{"code":"not_found","msg":"no","meta":{"a":"b"}}',
  );
  const piqiFailure = message("400\ncontent-type: text/plain", "Piqi-RPC error: no");
  return [
    ...twirpTypes.map((type) => handlerReader("Twirp", twirpHandler, "/twirp/rpc.v1.Notes/Echo", Note, type)),
    ...piqiTypes.map((type) => handlerReader("Piqi-RPC", piqiHandler, "/submit", Report, type)),
    ...twirpTypes.map((type) => clientReader("Twirp", echo, Note, type, twirpFailure)),
    ...piqiTypes.map((type) => clientReader("Piqi-RPC", submit, SubmitOutput, type, piqiFailure)),
    pipeHandlerReader(false),
    pipeHandlerReader(true),
    pipeClientReader,
  ];
}
