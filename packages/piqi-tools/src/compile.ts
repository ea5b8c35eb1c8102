// A module and its imports, as the input of a code generator.
import { Types, writeValue } from "#convert";
import { SourceError, type Module } from "#ir";
import type { PiqiLoader } from "#piqi";
import { printItem, printNodes, typed } from "#runtime/formats/piq";
import { parseData } from "./data.js";
import type { SelfSpec } from "./self-spec.js";

export const COMPILE_INPUTS = ["pb", "json", "xml", "piqi"] as const;
export const COMPILE_OUTPUTS = ["pb", "json", "xml", "piq", "piqi"] as const;

export interface CompileOptions {
  readonly loader: PiqiLoader;
  readonly selfSpec: SelfSpec;
  /** A property that the self-spec has no place for, and that no `.custom-field` announces, is an error. */
  readonly strict?: boolean | undefined;
  readonly onWarning?: ((warning: SourceError) => void) | undefined;
}

/** The module in a .piqi file, or in a value of the self-spec's type `piqi`. */
export function loadCompiled(
  format: (typeof COMPILE_INPUTS)[number],
  data: Uint8Array,
  file: string,
  { loader, selfSpec, strict, onWarning }: CompileOptions,
): Module {
  if (format === "piqi") return loader.loadText(data, file);
  const value = parseData(format, selfSpec.module, data, file, {
    strict,
    onWarning: ({ reason, line, column }) => onWarning?.(new SourceError(reason, { file, line, column })),
  });
  return loader.loadModule(loader.addSpecified(selfSpec.module, value, file));
}

/** The modules that one needs, and itself last. The format `piqi` has room only for itself. */
export async function compile(
  module: Module,
  format: (typeof COMPILE_OUTPUTS)[number],
  { loader, selfSpec, strict }: CompileOptions,
): Promise<string | Uint8Array> {
  const form = format === "pb" ? "binary" : "every";
  const options = { type: selfSpec.module, form, reportDropped: selfSpec.isCustom, strict } as const;
  if (format === "piqi") return printNodes(loader.toSpecified(module, options).toPiq().items);
  const modules = loader.compilationList(module).map((each) => loader.toSpecified(each, options));
  if (format === "piq") return modules.map((each) => printItem(typed("piqi", each.toPiq()))).join("");
  const { list } = selfSpec;
  const value = { ...list.blank(), [list.fields[0]!.property]: modules.map((each) => each.value) };
  return writeValue(format, list, value, { genExtendedPiqiAny: true, registry: new Types(loader).registry });
}

function escapeForMake(path: string): string {
  return path.replace(/[ #]/g, "\\$&").replaceAll("$", "$$$$");
}

/** A rule for `make`: the module's file, and the files that it needs. As in `piqi`, a space ends it and no newline. */
export function makeRule(module: Module, file: string, loader: PiqiLoader): string {
  const { own = file, needed } = loader.filesOf(module);
  return `${escapeForMake(own)}: ${needed.map((path) => `${escapeForMake(path)} `).join("")}`;
}
