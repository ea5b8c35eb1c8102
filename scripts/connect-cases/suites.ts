// The suite's YAML is ProtoJSON, so our own modules for its schemas read it.
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { generate } from "piqits";
import { createRegistry, fromJsonValue, protoJson, type Service } from "piqits/runtime";
import { FileDescriptorProto } from "piqits/runtime/wkt";
import { parse } from "yaml";
import { ROOT, SHARED } from "../piqi/cases.js";

/** A value of one of the suite's types, which exist only while this runs. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Data = any;

const CASES = join(SHARED, "connect-cases");
const INCLUDE = join(CASES, "proto");
const PACKAGE = "connectrpc/conformance/v1";

/** Inside the package, so that Node finds `piqits` by its own name. */
const out = join(ROOT, "test/gen/connect-cases");
const schemas = readdirSync(join(INCLUDE, PACKAGE)).map((name) => join(INCLUDE, PACKAGE, name));
const modules: Record<string, Data> = {};
try {
  const files = await generate(schemas, { includes: [INCLUDE], out });
  for (const { path, content } of files) {
    mkdirSync(dirname(join(out, path)), { recursive: true });
    writeFileSync(join(out, path), content);
  }
  for (const { path } of files) Object.assign(modules, await import(pathToFileURL(join(out, path)).href));
} finally {
  rmSync(out, { recursive: true, force: true });
}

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
