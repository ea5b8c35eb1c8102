import { conversionSchemaOf } from "#convert";
import { SourceError, codecOf, type Module } from "#ir";
import { PiqiLoader, type LoaderOptions } from "#piqi";
import { pb } from "#runtime/binary";
import { ParseError, show, suggestion, type Schema } from "#runtime/core";
import { portableSchema } from "#runtime/known";
import { MAX_BODY_BYTES, MAX_MEMORY, RpcError, tooLarge } from "#runtime/rpc";
import { createClient, getSpecification, type ClientOptions } from "#runtime/rpc/piqi-rpc";
import type { Case } from "#runtime/values";
import { withProgram } from "./program.js";
import { isHttp } from "./target.js";

export interface RemoteOptions extends Pick<LoaderOptions, "onWarning"> {
  readonly timeoutMs?: number | undefined;
  readonly maxBodyBytes?: number | undefined;
}

/** A server whose specification has been read. */
export interface Remote {
  /** Holds the server's modules and no others. */
  readonly loader: PiqiLoader;
  /** The module that defines the service. */
  readonly module: Module;
  readonly connection: ClientOptions;
}

/** What a function gave: its output or its declared error. */
export interface Outcome {
  readonly failed: boolean;
  readonly schema: Schema;
  readonly value: unknown;
}

/** Connects to an HTTP URL or starts a program, for as long as `use` takes. */
export async function withRemote<T>(
  server: string,
  { timeoutMs, maxBodyBytes = MAX_BODY_BYTES, onWarning }: RemoteOptions,
  use: (remote: Remote) => Promise<T> | T,
): Promise<T> {
  async function visit(connection: ClientOptions): Promise<T> {
    const loader = new PiqiLoader({ embeddedOnly: true, onWarning });
    const names = (await getSpecification(connection)).map((bytes) => loader.addPortable(parseModule(bytes), server));
    if (names.length === 0) throw new SourceError("the server's specification has no module");
    return use({ loader, module: loader.loadModule(names.at(-1)!), connection });
  }
  // One flag raises both limits, in the proportion of their defaults.
  const maxMemory = MAX_MEMORY * Math.max(1, maxBodyBytes / MAX_BODY_BYTES);
  try {
    if (isHttp(server)) return await visit({ baseUrl: server, timeoutMs, maxBodyBytes, maxMemory });
    return await withProgram(server, maxBodyBytes, (pipe) => visit({ pipe, timeoutMs, maxMemory }));
  } catch (error) {
    if (!(error instanceof RpcError)) throw error;
    const status = error.status === undefined || error.meta.status_code ? "" : ` (status ${error.status})`;
    const overOurLimit = error.code === "resource_exhausted" && error.status === undefined && !error.cause;
    const { message } = overOurLimit ? tooLarge(maxBodyBytes, "--max-size") : error;
    // A server's text must not steer the terminal.
    const text = message.replace(/[^\P{Cc}\n\t]/gu, " ");
    throw new SourceError(`the call failed${status}: ${text}`);
  }
}

function parseModule(bytes: Uint8Array): unknown {
  try {
    return pb.parse(portableSchema(), bytes);
  } catch (error) {
    throw error instanceof ParseError
      ? new SourceError(`the server's specification is damaged: ${error.message}`)
      : error;
  }
}

/** Calls a function, with the input that `read` makes of the arguments. Gives `undefined` if it has no output. */
export async function callFunction(
  { module, connection }: Remote,
  name: string,
  args: readonly string[],
  read: (schema: Schema) => unknown,
): Promise<Outcome | undefined> {
  const methods = module.services.flatMap((service) => service.methods);
  const method = methods.find((candidate) => candidate.name === name);
  if (method === undefined) {
    const hint =
      suggestion(
        name,
        methods.map((known) => known.name),
      ) || " (list them with -h)";
    throw new SourceError(`the server has no function ${show(name)}${hint}`);
  }
  if (method.input === undefined && args.length > 0) throw new SourceError(`${name} takes no arguments`);

  const [input, output, error] = [method.input, method.output, method.error].map(
    (type) => type && { schema: conversionSchemaOf(type), default: codecOf(type).default },
  );
  const service = { typeName: module.name, methods: { call: { name, kind: "unary", input, output, error } } } as const;
  const { call } = createClient(service, connection) as { call: (input: unknown) => Promise<unknown> };
  const answer = await call(input && read(input.schema));
  const result = method.error === undefined ? { case: "ok", value: answer } : (answer as Case);
  const failed = result.case === "error";
  const type = failed ? error : output;
  return type && { failed, schema: type.schema, value: result.value };
}
