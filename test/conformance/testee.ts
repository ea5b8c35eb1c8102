/**
 * The program that the official conformance runner drives. `scripts/conformance.js` bundles it, and points `#gen`
 * at the code generated with one `optimize` setting.
 */
import { GenError, ParseError, createRegistry, pb, protoJson, textproto } from "piqits/runtime";
import * as wkt from "piqits/runtime/wkt";
import { ConformanceRequest, ConformanceResponse } from "#gen/conformance/conformance_piqi.js";
import * as edition2023 from "#gen/google/protobuf/test_messages_edition2023_piqi.js";
import * as unstable from "#gen/google/protobuf/test_messages_edition_unstable_piqi.js";
import * as proto2Editions from "#gen/google/protobuf/test_messages_proto2_editions_piqi.js";
import * as proto2 from "#gen/google/protobuf/test_messages_proto2_piqi.js";
import * as proto3Editions from "#gen/google/protobuf/test_messages_proto3_editions_piqi.js";
import * as proto3 from "#gen/google/protobuf/test_messages_proto3_piqi.js";
import { readSync, writeSync } from "node:fs";

const files = [proto2, proto3, proto2Editions, proto3Editions, edition2023, unstable];
const registry = createRegistry(wkt, ...files);
const modules = new Map(files.flatMap(Object.values).map((module) => [module.typeName, module]));

function parse(module, { payload, testCategory }) {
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

function gen(module, value, { requestedOutputFormat, printUnknownFields }) {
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
function answer(request) {
  // The runner first asks which tests are expected to fail.
  if (request.messageType === "conformance.FailureSet") return { case: "protobufPayload", value: new Uint8Array(0) };
  let parsed = false;
  try {
    const module = modules.get(request.messageType);
    if (module === undefined) throw new Error(`no module for ${request.messageType}`);
    const value = parse(module, request);
    parsed = true;
    return gen(module, value, request);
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

// Each message follows its length, as 32 bits in little-endian order.
for (let head; (head = read(4));) {
  const request = ConformanceRequest.parse(read(head.readUInt32LE()));
  const body = ConformanceResponse.gen(ConformanceResponse.make({ result: answer(request) }));
  head.writeUInt32LE(body.length);
  const frame = Buffer.concat([head, body]);
  for (let written = 0; written < frame.length;) written += writeSync(1, frame, written);
}
