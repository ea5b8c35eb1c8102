import { show } from "../../core/errors.js";
import { encodeBinaryHeader } from "../binary-header.js";
import { bytesOf, readBody } from "../body.js";
import type { Attempt } from "../client.js";
import { connectionError, sendRequest } from "../http-client.js";
import { decode, encode, malformed } from "../values.js";
import { expanded, refusalOf, setHeaders, splitHeaders, type Endpoint } from "./endpoint.js";
import { gzip } from "./gzip.js";
import { BARE } from "./protocol.js";

/** Servers and proxies refuse long URLs, some from 2 kB on. A larger message goes by POST. */
const MAX_QUERY = 1800;

/** What `fetch` asks for, and expands by itself. */
const FETCH_ENCODINGS = /^(?:identity|(?:x-)?gzip|deflate|br|zstd)$/i;

/** A unary call in Connect. */
export async function callBare(endpoint: Endpoint, attempt: Attempt): Promise<unknown> {
  const { method, encoding, limit } = endpoint;
  let body = bytesOf(encode(method.input, attempt.input, encoding));
  const query = endpoint.byGet ? queryOf(endpoint, body) : undefined;
  const compress = !query && body.length >= endpoint.compressMinBytes;
  if (compress) body = await gzip(body);
  setHeaders(endpoint, attempt, !query, compress);
  const url = query ? endpoint.url.replace(/\?|(?=#)|$/, (mark) => `?${query}${mark && "&"}`) : endpoint.url;
  const init = { ...(!query && { method: "POST", body }), signal: attempt.deadline.signal };
  const response = await sendRequest(url, attempt.headers, init, endpoint.options);
  try {
    const { onHeaders, onTrailers } = attempt;
    if (onHeaders || onTrailers) {
      const [headers, trailers] = splitHeaders(response);
      onHeaders?.(headers);
      onTrailers?.(trailers);
    }
    const refusal = await refusalOf(endpoint, response);
    if (refusal) throw refusal;
    const coding = response.headers.get(BARE.encoding);
    if (coding && !FETCH_ENCODINGS.test(coding)) throw malformed("response", `unknown compression ${show(coding)}`);
    const bytes = await readBody(response, limit).catch(connectionError(url));
    return decode("response", method.output, coding ? await expanded(bytes, limit) : bytes, encoding);
  } catch (error) {
    response.body?.cancel?.().catch(() => {});
    throw error;
  }
}

/** In the order that the protocol asks for, for the sake of caches. */
function queryOf({ codec }: Endpoint, message: Uint8Array): string | undefined {
  if (message.length * (4 / 3) > MAX_QUERY) return undefined;
  const text = encodeBinaryHeader(message).replace(/\+/g, "-").replace(/\//g, "_");
  return `connect=v1&base64=1&encoding=${codec}&message=${text}`;
}
