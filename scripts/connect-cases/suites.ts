// The suite's YAML is ProtoJSON, so our own modules for its schemas read it.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { generate } from "piqits";
import { createRegistry, fromJsonValue, protoJson, type Service } from "piqits/runtime";
import { FileDescriptorProto } from "piqits/runtime/wkt";
import { parse } from "yaml";
import { importGenerated, type Data } from "../generated.js";
import { SHARED } from "../piqi/cases.js";

export type { Data };

const CASES = join(SHARED, "connect-cases");
const INCLUDE = join(CASES, "proto");
const PACKAGE = "connectrpc/conformance/v1";

const schemas = readdirSync(join(INCLUDE, PACKAGE)).map((name) => join(INCLUDE, PACKAGE, name));
const files = await importGenerated(await generate(schemas, { includes: [INCLUDE] }));
const modules: Record<string, Data> = Object.assign({}, ...Object.values(files));

const types = [FileDescriptorProto, ...Object.values(modules).filter((module) => module.schema?.kind === "record")];
const registry = createRegistry(...types);

export const ConformanceService: Service = modules.ConformanceService;

export function unpack({ typeUrl, value }: Data): Data {
  return types.find(({ typeName }) => typeUrl.endsWith(`/${typeName}`)).parse(value);
}

export function readSuites(): Data[] {
  const names = readdirSync(CASES).filter((name) => name.endsWith(".yaml"));
  return names.map((name) =>
    fromJsonValue(modules.TestSuite, parse(readFileSync(join(CASES, name), "utf8")), protoJson, { registry }),
  );
}
