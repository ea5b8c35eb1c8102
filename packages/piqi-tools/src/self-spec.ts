// A self-specification: a schema of Piqi modules, to which a code generator adds its own properties.
import { conversionSchemaOf } from "#convert";
import { SourceError, type Module } from "#ir";
import { PiqiLoader, ownSelfSpec } from "#piqi";
import type { RecordSchema } from "#runtime/core";
import { portableSchema } from "#runtime/known";
import { parseData } from "./data.js";

export interface SelfSpec {
  /** The type `piqi`. */
  readonly module: RecordSchema;
  /** The type `piqi-list`, whose first field holds the modules. */
  readonly list: RecordSchema;
  readonly isCustom: boolean;
}

/** Throws unless the module has a record of this name. */
export function requireRecord({ types }: Module, name: string, file: string): RecordSchema {
  const type = types.find(({ path }) => path[0] === name);
  if (type?.kind === "record") return conversionSchemaOf(type) as RecordSchema;
  throw new SourceError(`not a self-spec: it has no record "${name}"`, { file });
}

function selfSpecOf(spec: Module, file: string, isCustom: boolean): SelfSpec {
  const module = requireRecord(spec, "piqi", file);
  const list = requireRecord(spec, "piqi-list", file);
  const [first] = list.fields;
  if (first?.mode === "repeated" && first.type === module) return { module, list, isCustom };
  throw new SourceError('not a self-spec: the first field of "piqi-list" must be a repeated "piqi"', { file });
}

export function loadOwnSelfSpec(): { loader: PiqiLoader; module: Module } {
  const loader = new PiqiLoader({ embeddedOnly: true });
  // The name is part of `piqi_type` in the JSON that `compile` writes.
  return { loader, module: loader.loadText(ownSelfSpec("embedded/piqi"), "piqi.piqi") };
}

export function defaultSelfSpec(): SelfSpec {
  return selfSpecOf(loadOwnSelfSpec().module, "piqi.piqi", false);
}

/** `data` is a module in binary, as `cc -t pb` writes it. */
export function readSelfSpec(data: Uint8Array, file: string): SelfSpec {
  let value: unknown;
  try {
    value = parseData("pb", portableSchema(), data, file);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    throw new SourceError(`not a self-spec in binary (make one with \`piqits cc -t pb\`): ${error.reason}`, { file });
  }
  if ((value as { module?: string }).module === undefined) {
    throw new SourceError("not a self-spec: it holds no named module (make one with `piqits cc -t pb`)", { file });
  }
  const loader = new PiqiLoader({ embeddedOnly: true });
  return selfSpecOf(loader.loadModule(loader.addPortable(value, file)), file, true);
}
