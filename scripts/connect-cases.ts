// Replays the cases of Connect's conformance suite that give a raw response or a raw request, on loopback.
// Usage: npm run build:js && tsx scripts/connect-cases.ts
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { pb, protoJson } from "piqits/runtime";
import { createClient, createHandler, type ClientOptions, type Protocol } from "piqits/runtime/connect";
import { check, observe } from "./connect-cases/outcome.js";
import { bodyOf, headersOf } from "./connect-cases/raw.js";
import { ConformanceService, readSuites, unpack, type Data } from "./connect-cases/suites.js";

const PROTOCOLS: Record<string, Protocol> = { PROTOCOL_CONNECT: "connect", PROTOCOL_GRPC_WEB: "grpc-web" };
const FORMATS: Record<string, ClientOptions["format"]> = { CODEC_PROTO: pb, CODEC_JSON: protoJson };

async function listen(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, "127.0.0.1").unref();
  await once(server, "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

let rawResponse: Data;
const rawServer = await listen((request, response) =>
  request.resume().on("end", () => {
    response.writeHead(rawResponse.statusCode || 200, headersOf(rawResponse).flat()).end(bodyOf(rawResponse));
  }),
);

const answer = ({ responseDefinition }: Data): Data => ({ payload: { data: responseDefinition?.response?.value } });
const implementation = { unary: answer, serverStream: (request: Data) => [answer(request)] };
const ourServer = await listen(getRequestListener(createHandler(ConformanceService, implementation as never)));

/** A raw response goes to our client. A raw request goes to our handler, and our client reads the answer. */
async function replay({ request, ...expected }: Data, options: Partial<ClientOptions>): Promise<void> {
  const inputs = request.requestMessages.map(unpack);
  const { rawRequest } = request;
  let status: number | undefined;
  async function send(url: string, init: RequestInit): Promise<Response> {
    const raw = rawRequest && { method: rawRequest.verb, headers: headersOf(rawRequest), body: bodyOf(rawRequest) };
    const response = await (raw ? fetch(ourServer + rawRequest.uri, raw) : fetch(url, init));
    status = response.status;
    return response;
  }
  if (rawRequest) {
    assert.deepEqual([rawRequest.rawQueryParams, rawRequest.encodedQueryParams], [[], []], "a query is not replayed");
  } else {
    rawResponse = inputs[0].responseDefinition.rawResponse;
    assert.deepEqual(rawResponse.trailers, [], "HTTP trailers are not replayed");
  }
  const client = createClient(ConformanceService, { ...options, baseUrl: rawServer, fetch: send, timeoutMs: 30_000 });
  const outcome = await observe(client, request.streamType, inputs);
  // Without an expectation, the suite works it out from the request.
  const implied = { payloads: rawRequest ? [answer(inputs[0]).payload] : [] };
  check({ ...outcome, status }, expected.expectedResponse ?? implied, expected.otherAllowedErrorCodes);
}

function isRaw({ request }: Data): boolean {
  const [first] = request.requestMessages;
  return request.rawRequest !== undefined || (first && unpack(first).responseDefinition?.rawResponse !== undefined);
}

const counts = { cases: 0, runs: 0, failed: 0 };
for (const suite of readSuites()) {
  const cases: Data[] = suite.testCases.filter(isRaw);
  const named = (table: object, relevant: string[]): string[] =>
    Object.keys(table).filter((name) => relevant.length === 0 || relevant.includes(name));
  const protocols = named(PROTOCOLS, suite.relevantProtocols);
  if (protocols.length === 0) {
    if (cases.length > 0) console.log(`for gRPC alone: ${suite.name}, ${cases.length} cases`);
    continue;
  }
  for (const testCase of cases) {
    counts.cases++;
    for (const protocol of protocols) {
      for (const codec of named(FORMATS, suite.relevantCodecs)) {
        counts.runs++;
        await replay(testCase, { protocol: PROTOCOLS[protocol], format: FORMATS[codec] }).catch((error: Error) => {
          counts.failed++;
          console.log(`FAIL ${suite.name}/${testCase.request.testName}, ${protocol}, ${codec}: ${error.message}`);
        });
      }
    }
  }
}
console.log(
  `${counts.cases} cases in ${counts.runs} runs: ${counts.runs - counts.failed} passed, ${counts.failed} failed`,
);
process.exit(counts.failed > 0 || counts.runs === 0 ? 1 : 0);
