import { reasonOf, show } from "../../core/errors.js";
import { bodyReader, bytesOf } from "../body.js";
import type { Attempt } from "../client.js";
import type { RpcError } from "../error.js";
import { connectionError, sendRequest } from "../http-client.js";
import { readAhead, streamsInput, type Stream } from "../streams.js";
import { decode, encode, malformed } from "../values.js";
import { parseEndStream, type End } from "./connect-end.js";
import { headersAsTrailers, refusalOf, setHeaders, type Endpoint } from "./endpoint.js";
import { COMPRESSED, envelopeReader, genEnvelopes } from "./envelope.js";
import { STATUS_TRAILER, endOf, parseTrailers } from "./grpc-web-end.js";
import { gzip, hasGzip } from "./gzip.js";
import { GRPC_WEB } from "./protocol.js";
import { startUpload, type Upload } from "./upload.js";

/** A call in gRPC-Web, or one with a stream in Connect. */
export async function* callInEnvelopes(endpoint: Endpoint, attempt: Attempt): AsyncGenerator {
  const { method, framing, encoding, compressMinBytes, url } = endpoint;
  const { deadline, headers } = attempt;
  async function gen(value: unknown): Promise<Uint8Array> {
    const data = bytesOf(encode(method.input, value, encoding));
    return genEnvelopes([
      data.length >= compressMinBytes ? { flags: COMPRESSED, data: await gzip(data) } : { flags: 0, data },
    ]);
  }

  // The request also ends with this attempt: when its reader leaves, or its input throws.
  const request = new AbortController();
  const abort = (): void => request.abort();
  let upload: Upload | undefined;
  let whole = false;
  deadline.signal.addEventListener("abort", abort);
  try {
    if (streamsInput(method)) upload = startUpload(endpoint, attempt.input as Stream, gen, abort);
    const init = { method: "POST", signal: request.signal, ...(upload?.init ?? { body: await gen(attempt.input) }) };
    setHeaders(endpoint, attempt, true, compressMinBytes < Infinity);
    headers.delete(framing.acceptEncoding);
    if (hasGzip()) headers.set(framing.acceptEncoding, "gzip");
    const response = await deadline.race(() => sendRequest(url, headers, init, endpoint.options, upload?.hint));
    attempt.onHeaders?.(response.headers);
    const { trailers, error } = yield* readResponse(endpoint, attempt, response);
    whole = response.status === 200;
    attempt.onTrailers?.(trailers);
    if (error) throw error;
  } catch (error) {
    deadline.check();
    throw upload?.fault ? upload.fault.error : error;
  } finally {
    deadline.signal.removeEventListener("abort", abort);
    if (upload?.stop() || !whole) abort();
  }
}

/** Gives the messages, and then how the call ended. */
async function* readResponse(
  endpoint: Endpoint,
  { deadline }: Attempt,
  response: Response,
): AsyncGenerator<unknown, End> {
  const { method, framing, encoding, limit, url } = endpoint;
  const web = framing === GRPC_WEB;
  const hasStatus = web && response.headers.has(STATUS_TRAILER);
  const trailersOnly = (): End => parseEnd(endOf, headersAsTrailers(response.headers));
  const refusal = await deadline.race(() => refusalOf(endpoint, response));
  // A gateway may send gRPC's status with an HTTP status or a content type of its own.
  if (refusal) return hasStatus && trailersOnly().error ? trailersOnly() : Promise.reject(refusal);
  const coding = response.headers.get(framing.encoding) ?? "identity";
  if (coding !== "identity" && coding !== "gzip") throw malformed("response", `unknown compression ${show(coding)}`);

  const chunks = readAhead(bodyReader(response).read);
  const read = (): ReturnType<typeof chunks> => deadline.race(() => chunks().catch(connectionError(url)));
  const next = envelopeReader(read, { side: "response", limit, gzip: coding === "gzip", endFlag: framing.endFlag });
  let envelope = await next();
  if (envelope === undefined && hasStatus) return trailersOnly();
  for (; envelope?.flags === 0; envelope = await next()) {
    deadline.check();
    yield decode("response", method.output, envelope.data, encoding);
  }
  if (envelope === undefined) throw malformed("response", "it lacks the end of its stream");
  const end = parseEnd(web ? parseTrailers : parseEndStream, envelope.data);
  // Reading on to the body's end also lets the connection be used again. The outcome stands if it breaks now.
  const rest = await next().catch((error: RpcError) => error.code !== "unavailable");
  if (rest) throw malformed("response", "it goes on after the end of its stream");
  return end;
}

function parseEnd<T>(parse: (input: T) => End, input: T): End {
  try {
    return parse(input);
  } catch (cause) {
    throw malformed("response", `a bad end of its stream: ${reasonOf(cause).slice(0, 200)}`, cause);
  }
}
