// Checked by the compiler in types.test.ts, and never run.
import { unit, type Unit } from "piqits/runtime";
import * as connect from "piqits/runtime/connect";
import * as grpc from "piqits/runtime/grpc";
import * as piqiRpc from "piqits/runtime/piqi-rpc";
import * as twirp from "piqits/runtime/twirp";
import { RpcCalculator, type Refusal } from "../gen/speed/rpc-calculator_piqi.js";
import { Promise as Names } from "../gen/speed/rpc_names_piqi.js";
import { Notes, type Note } from "../gen/speed/rpc_piqi.js";
import { Streams } from "../gen/speed/rpc_streams_piqi.js";
import type { Is } from "../support/same-type.js";

declare const is: Is;

const options = { baseUrl: "" };

const notes = twirp.createClient(Notes, options);
is<Note>()(await notes./* echo */ echo({ replies: [{ plainText: "inits nest" }] }, { timeoutMs: 1 }));
is<Unit>()(await notes.ping());
await notes./* old */ oldEcho({});
await notes.ping(unit, { headers: { a: "b" } });
// @ts-expect-error -- an input is needed
await notes.echo();
// @ts-expect-error -- an int64 is a bigint
await notes.echo({ number: 1 });
// @ts-expect-error -- the options come second, also for unit
await notes.ping({ timeoutMs: 1 });

twirp.createHandler(Notes, {
  /* handler */ echo(note, context) {
    is<Note>()(note);
    is<Request>()(context.request);
    return { plainText: note.plainText };
  },
  oldEcho: async (note) => note,
  async ping() {},
});
// @ts-expect-error -- a method is missing
twirp.createHandler(Notes, { echo: (note) => note, ping() {} });
// @ts-expect-error -- only unit may be left unsaid
twirp.createHandler(Notes, { echo() {}, oldEcho: (note) => note, ping() {} });

const unaryOnly = twirp.createClient(Streams, options);
is<Note>()(await unaryOnly.echo({}));
// @ts-expect-error -- Twirp has no streams
unaryOnly.count({});
// @ts-expect-error -- Twirp has no streams
unaryOnly.sum([]);
// @ts-expect-error -- Twirp has no streams
twirp.createHandler(Streams, { echo: (note) => note, ping() {}, look: (note) => note, chat: () => [] });
// @ts-expect-error -- Twirp has no declared errors
twirp.createClient(RpcCalculator, options).divide({ dividend: 1 });

const streams = grpc.createClient(Streams, options);
is<AsyncIterable<Note>>()(streams.count({}));
is<Promise<Note>>()(streams.sum([{ number: 1n }]));
is<AsyncIterable<Note>>()(streams.chat(streams.count({})));
// @ts-expect-error -- a stream is needed
streams.sum({});

const everywhere = {
  echo: (note: Note, _context: twirp.HandlerContext) => note,
  ping() {},
  look: (note: Note) => note,
  async *count() {
    yield { number: 1n };
  },
  sum: async () => ({}),
  chat: (inputs: AsyncIterable<Note>) => inputs,
};
grpc.createHandler(Streams, everywhere);
twirp.createHandler(Streams, everywhere);
// @ts-expect-error -- a stream must be given
grpc.createHandler(Streams, { ...everywhere, count: () => ({ number: 1n }) });

const web = connect.createClient(Streams, { ...options, protocol: "grpc-web" });
is<AsyncIterable<Note>>()(web.chat(web.count({}), { onTrailers: (trailers) => is<Headers>()(trailers) }));
// @ts-expect-error -- there are two protocols
connect.createClient(Streams, { ...options, protocol: "grpc" });
connect.createRouter([connect.createHandler(Streams, everywhere), twirp.createHandler(Streams, everywhere)]);
// @ts-expect-error -- gRPC is not served by a function of a request
connect.createRouter([grpc.createHandler(Streams, everywhere)]);

const anywhere: connect.Interceptor = async (call, next) => {
  if (call.kind === "serverStream") is<AsyncIterable<unknown>>()(await next(call));
  if (call.kind === "clientStream") is<AsyncIterable<unknown>>()(call.input);
  return next({ ...call, headers: new Headers() });
};
const interceptors = [anywhere, twirp.retry({ attempts: 2 })];
connect.createClient(Streams, { ...options, interceptors });
grpc.createClient(Streams, { ...options, interceptors });
twirp.createHandler(Streams, everywhere, { interceptors });
grpc.createHandler(Streams, everywhere, {
  interceptors: [anywhere, (call, next) => (is<string>()(call.peer), next(call))],
});
const guard: connect.Interceptor<connect.Context> = (call, next) => (call.locals.user ? next(call) : undefined);
// @ts-expect-error -- a client has no `locals`
connect.createClient(Streams, { ...options, interceptors: [guard] });

const calculator = piqiRpc.createClient(RpcCalculator, options);
const quotient = await calculator./* divide */ divide({ dividend: 1 });
if (quotient.case === "ok") is<number>()(quotient.value);
else is<Refusal>()(quotient.value);
is<piqiRpc.Result<undefined, string>>()(await calculator.checkName("Ada"));
is<readonly number[]>()(await calculator.countUp(1));
is<undefined>()(await calculator.ping());
await calculator.touch();
// @ts-expect-error -- a required field is missing
await calculator.divide({});

const functions: piqiRpc.Implementation<typeof RpcCalculator> = {
  divide: ({ dividend }) => (dividend ? { case: "ok", value: 1 } : { case: "error", value: { case: "byZero" } }),
  area: ({ side }) => side,
  countUp: async () => [],
  checkName: (name) => (name ? { case: "ok" } : { case: "error", value: "empty" }),
  touch() {},
  ping() {},
};
// @ts-expect-error -- a function that declares an error gives a result
piqiRpc.createHandler(RpcCalculator, { ...functions, divide: () => 1 });

is<string>()((await (await Promise.resolve(twirp.createClient(Names, options))).then$({})).text);
