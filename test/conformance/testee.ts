// The program that the official conformance runner drives. `scripts/conformance.js` bundles it.
import { readSync, writeSync } from "node:fs";
import { GenError, ParseError, pb, protoJson, textproto } from "piqits/runtime";

function parse(module, registry, { payload, testCategory }) {
  switch (payload.case) {
    case "protobufPayload": {
      const value = module.parse(payload.value, pb);
      // An extension's bytes are parsed when it is read, so that is when bad ones are refused.
      for (const extension of registry.extensionsOf(module.typeName)) if (extension.has(value)) extension.get(value);
      return value;
    }
    case "jsonPayload": {
      const ignoreUnknown = testCategory === "JSON_IGNORE_UNKNOWN_PARSING_TEST";
      return module.parse(payload.value, protoJson, { registry, ignoreUnknown });
    }
    case "textPayload":
      return module.parse(payload.value, textproto, { registry });
    default:
      throw new Error(`no format for ${payload.case}`);
  }
}

function gen(module, registry, value, { requestedOutputFormat, printUnknownFields }) {
  switch (requestedOutputFormat) {
    case "PROTOBUF":
      return { case: "protobufPayload", value: module.gen(value) };
    case "JSON":
      return { case: "jsonPayload", value: module.gen(value, protoJson, { registry }) };
    case "TEXT_FORMAT": {
      const options = { registry, pretty: true, printUnknown: printUnknownFields };
      return { case: "textPayload", value: module.gen(value, textproto, options) };
    }
    default:
      throw new Error(`no format for ${requestedOutputFormat}`);
  }
}

/** Only our own errors count as a refusal. Any other is a crash, which fails even a test that expects a refusal. */
function answer(request, { type, registry }) {
  // The runner first asks which tests are expected to fail.
  if (request.messageType === "conformance.FailureSet") return { case: "protobufPayload", value: new Uint8Array(0) };
  let parsed = false;
  try {
    const module = type(request.messageType);
    if (module === undefined) throw new Error(`no module for ${request.messageType}`);
    const value = parse(module, registry, request);
    parsed = true;
    return gen(module, registry, value, request);
  } catch (error) {
    if (!parsed && error instanceof ParseError) return { case: "parseError", value: error.message.toWellFormed() };
    if (parsed && error instanceof GenError) return { case: "serializeError", value: error.message.toWellFormed() };
    return { case: "runtimeError", value: String(error.stack).toWellFormed() };
  }
}

/** Gives `undefined` once the runner has closed the pipe. */
function read(size) {
  const buffer = Buffer.alloc(size);
  for (let filled = 0, count; filled < size; filled += count) {
    count = readSync(0, buffer, filled, size - filled, null);
    if (count === 0) return undefined;
  }
  return buffer;
}

export function serve(schemas) {
  const ConformanceRequest = schemas.type("conformance.ConformanceRequest");
  const ConformanceResponse = schemas.type("conformance.ConformanceResponse");
  // Each message follows its length, as 32 bits in little-endian order.
  for (let head; (head = read(4));) {
    const request = ConformanceRequest.parse(read(head.readUInt32LE()));
    const body = ConformanceResponse.gen(ConformanceResponse.make({ result: answer(request, schemas) }));
    head.writeUInt32LE(body.length);
    const frame = Buffer.concat([head, body]);
    for (let written = 0; written < frame.length;) written += writeSync(1, frame, written);
  }
}
