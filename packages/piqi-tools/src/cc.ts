import { writeValue } from "#convert";
import { SourceError, type Module } from "#ir";
import type { PiqiLoader } from "#piqi";
import { portableSchema } from "#runtime/known";
import { loadOwnSelfSpec, requireRecord } from "./self-spec.js";

export const CC_FORMATS = ["pb", "json", "xml", "piqi"] as const;

const NAME = "piqi";

/** A self-specification as one module named `piqi`: the given one with its includes and extensions applied, or our own. */
export async function writeSelfSpec(
  format: (typeof CC_FORMATS)[number],
  given?: { readonly loader: PiqiLoader; readonly module: Module; readonly file: string },
): Promise<string | Uint8Array> {
  const { loader, module } = given ?? loadOwnSelfSpec();
  if (given !== undefined) {
    const { file } = given;
    if (!loader.isSelfSpec(module)) {
      const reason =
        "not a self-spec: it neither is nor includes a module named piqi (`piqits cc -o piqi.piqi` writes one)";
      throw new SourceError(reason, { file });
    }
    requireRecord(module, NAME, file);
  }
  if (format === "piqi") return loader.expand(module, { functions: true, moduleName: NAME });
  const [portable] = loader.toPortable(module, format === "pb" ? "binary" : "every", { alone: true });
  const value = { ...(portable!.value as object), module: NAME };
  return writeValue(format, portableSchema(), value, { genExtendedPiqiAny: true, registry: loader.registry });
}
