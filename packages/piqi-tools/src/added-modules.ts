// The modules that a server was given. It never looks at the file system.
import { Types } from "#convert";
import { SourceError, type Module } from "#ir";
import { PiqiLoader } from "#piqi";
import { PiqSplitter } from "#runtime/formats/piq";
import { decodeText } from "#runtime/formats/text";
import { portableSchema } from "#runtime/known";
import { inInput, parseData, type DataFormat, type ParseOptions } from "./data.js";

/** How messages name the data of a request. */
export const INPUT = "input";

/** A module that is parsed. It adds itself to a loader, and gives its name. */
type Parsed = (loader: PiqiLoader) => string;

export function parseModules(format: DataFormat, data: Uint8Array, options: ParseOptions = {}): Parsed[] {
  if (format !== "piq") {
    // What is parsed may hold views of its input, and outlives the request.
    const value = parseData(format, portableSchema(), Uint8Array.from(data), INPUT, options);
    return [(loader) => loader.addPortable(value, INPUT)];
  }
  const items = inInput(INPUT, () => [...new PiqSplitter(options).end(decodeText(data))]);
  if (items.length === 0) throw new SourceError("expected a module, found nothing", { file: INPUT });
  return items.map(({ kind, typeName, node, at, source: { locate } }): Parsed => {
    if (kind === "module" || kind === "value") return (loader) => loader.addPiq(node, { file: INPUT, locate });
    throw new SourceError(`expected a module, found the type ${typeName}`, { file: INPUT, ...locate(at) });
  });
}

/** A set that never changes, so that a request which fails leaves no trace. */
export class AddedModules {
  readonly types = new Types(new PiqiLoader({ embeddedOnly: true }));
  readonly #byName = new Map<string, Parsed>();

  /** The set with these too, in any order, each in the place of an earlier one of its name. Throws if one is wrong. */
  with(added: readonly Parsed[]): { all: AddedModules; modules: Module[] } {
    const all = new AddedModules();
    for (const parsed of this.#byName.values()) all.#add(parsed);
    const names = added.map((parsed) => all.#add(parsed));
    return { all, modules: names.map((name) => all.types.loader.loadModule(name)) };
  }

  #add(parsed: Parsed): string {
    const name = parsed(this.types.loader);
    // The later of two spellings of a name must come last.
    this.#byName.delete(name);
    this.#byName.set(name, parsed);
    return name;
  }
}
