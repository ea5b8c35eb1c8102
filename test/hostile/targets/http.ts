// Requests and responses from the fuzzer's bytes.
import { pb, xml } from "piqits/runtime";
import { JSON_WORDS, XML_WORDS } from "../words.js";

export const BASE = "http://rpc.invalid";

const HTTP_WORDS = [
  ..."GET POST PUT / // % %2F %ff ? # .. * */* application/* ;q=0 ;q=x ;charset=utf-16 , text/html text/plain".split(
    " ",
  ),
  ..."application/json application/xml application/protobuf application/x-protobuf 200 204 302 404 500 503".split(" "),
  ...['"code"', '"msg"', '"meta"', "\ncontent-length: 2147483648", "\ncontent-encoding: gzip", "\naccept: "],
];

export const message = (head, body) => Buffer.concat([Buffer.from(`${head}\n\n`), Buffer.from(body)]);

/** An input is a first line, headers, an empty line and a body. What the platform would refuse never reaches us. */
function build(input, create) {
  const bytes = Buffer.from(input);
  const end = bytes.includes("\n\n") ? bytes.indexOf("\n\n") : bytes.length;
  const [first, ...lines] = bytes.toString("latin1", 0, end).split("\n");
  try {
    return create(first, new Headers(lines.map((line) => line.split(/: (.*)/, 2))), bytes.subarray(end + 2));
  } catch {
    return undefined;
  }
}

export const NOT_HTTP = new Error("not HTTP");
export const languageOf = (format) => ({
  kind: format === pb ? "binary" : "text",
  words: [...HTTP_WORDS, ...(format === xml ? XML_WORDS : JSON_WORDS)],
});

export const requestOf = (input) =>
  build(input, (first, headers, body) => {
    const [method, target] = first.split(" ");
    return new Request(`${BASE}/${target.slice(1)}`, { method, headers, body: method === "GET" ? null : body });
  });

export const responseOf = (input) =>
  build(input, (status, headers, body) => new Response(body, { status: Number(status), headers }));
