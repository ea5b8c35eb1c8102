import type { Command } from "commander";

export interface CommandEntry {
  readonly summary: string;
  /** A command is loaded only when it is run, so that none pays for another's start-up. */
  readonly load: () => Promise<{ define(command: Command): void }>;
}

export const COMMANDS: Readonly<Record<string, CommandEntry>> = {
  init: { summary: "write a piqits.config.json that fits the project", load: () => import("./commands/init.js") },
  gen: {
    summary: "generate TypeScript from .proto, .piqi or annotated .ts files",
    load: () => import("./commands/gen.js"),
  },
  convert: { summary: "convert data between formats", load: () => import("./commands/convert.js") },
  check: { summary: "check schemas and data", load: () => import("./commands/check.js") },
  breaking: {
    summary: "find the changes between two schemas that break data",
    load: () => import("./commands/breaking.js"),
  },
  fmt: { summary: "format .proto, .piq and .piqi files", load: () => import("./commands/fmt.js") },
  pp: { summary: "pretty-print a .piq or .piqi file", load: () => import("./commands/pp.js") },
  "json-pp": { summary: "pretty-print JSON", load: () => import("./commands/json-pp.js") },
  getopt: { summary: "read command-line arguments as Piq data", load: () => import("./commands/getopt.js") },
  call: { summary: "call a Piqi-RPC function", load: () => import("./commands/call.js") },
  expand: { summary: "apply a .piqi module's includes and extensions", load: () => import("./commands/expand.js") },
  light: { summary: "print a .piqi module in a light notation", load: () => import("./commands/light.js") },
  compile: {
    summary: "write a .piqi module and its imports for a code generator",
    load: () => import("./commands/compile.js"),
  },
  cc: { summary: "write a schema of Piqi itself, for compile --self-spec", load: () => import("./commands/cc.js") },
  server: { summary: "convert data for another program, over a pipe", load: () => import("./commands/server.js") },
  "to-proto": { summary: "write a schema as .proto", load: () => import("./commands/to-proto.js") },
  "of-proto": { summary: "write a .proto file as .piqi", load: () => import("./commands/of-proto.js") },
  "to-xsd": { summary: "write a schema as XML Schema", load: () => import("./commands/to-xsd.js") },
  "to-graphql": { summary: "write a schema as GraphQL", load: () => import("./commands/to-graphql.js") },
  ast: { summary: "print the syntax tree of a .proto file", load: () => import("./commands/ast.js") },
  protoc: { summary: "run the protoc that comes with piqits", load: () => import("./commands/protoc.js") },
};
