import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, relative } from "node:path";
import { InvalidArgumentError, Option, type Command } from "commander";
import { DIRECTIONS, FORMATS, breakingChanges, describeFinding, type Direction, type Format } from "#breaking";
import { withImports, type Declared, type Module } from "#ir";
import { printableLine } from "#runtime/core";
import { findSchemas, isFolder, isWithin, loadSchemas } from "#schemas";
import { writeOutput } from "../output.js";
import { collect } from "../piqi-options.js";

interface Flags {
  readonly I?: string[];
  readonly format?: Format[];
  readonly direction?: Direction;
  readonly json?: boolean;
}

/** What each name stands for. `json` is ProtoJSON in the runtime, for a type that is not from a .piqi, and Piqi's in `convert`. */
const FORMAT_NAMES = new Map<string, readonly Format[]>([
  ...FORMATS.map((format) => [format, [format]] as const),
  ["json", ["json", "protojson"]],
  ["piqijson", ["json"]],
  ["pb-delimited", ["pb"]],
]);

const EXAMPLES = `
The exit code is 1 if there is a finding. "Backward" is old data read with the new schema, and "forward" the reverse.

Examples:
  piqits breaking released/shop.piqi shop.piqi
  piqits breaking --format pb,protojson released/proto proto
  piqits breaking --format pb --json shop.piqi shop.proto`;

function addFormats(text: string, earlier: Format[] = []): Format[] {
  const named = text.split(",").map((name) => FORMAT_NAMES.get(name.trim()));
  if (named.includes(undefined))
    throw new InvalidArgumentError(`Expected some of ${[...FORMAT_NAMES.keys()].join(", ")}.`);
  return [...new Set([...earlier, ...(named.flat() as Format[])])];
}

/** A .proto knows its places by the name under which it is imported, which is the same on both sides. */
function locate(module: Module, roots: readonly string[]): void {
  const path = module.descriptor && roots.map((root) => join(root, module.source)).find(existsSync);
  const members = module.types.flatMap((type): Declared[] => (type.kind === "enum" ? type.values : type.fields));
  const methods = module.services.flatMap((service) => service.methods);
  const extended = module.extensions.map(({ field }) => field);
  for (const declared of [...module.types, ...module.services, ...members, ...methods, ...extended]) {
    if (declared.position === undefined) continue;
    const file = path ?? declared.position.file;
    const shown = isAbsolute(file) && isWithin(".", file) ? relative(".", file) : file;
    Object.assign(declared, { position: { ...declared.position, file: shown } });
  }
}

/** A folder of `-I` that holds only one side is that side's root, and the other never sees it. */
function includesOf(path: string, other: string, given: readonly string[]): string[] {
  const own = given.filter((folder) => isWithin(folder, path) && !isWithin(folder, other));
  const shared = given.filter((folder) => isWithin(folder, path) === isWithin(folder, other));
  return isFolder(path) ? [...own, path, ...shared] : [...own, dirname(path), ...shared, "."];
}

async function loadSide(path: string, includes: readonly string[]): Promise<Module[]> {
  const { files } = await findSchemas([path]);
  // Annotations for TypeScript have no effect on data.
  const modules = await loadSchemas(
    files.filter((file) => file === path || !/\.ts\.piqi$/i.test(file)),
    { includes },
  );
  for (const module of withImports(modules)) locate(module, includes);
  return modules;
}

export function define(command: Command): void {
  command
    .description(
      "Report the changes between two schemas after which data of one would be refused or misread by the other.",
    )
    .argument("<old>", "a .proto, .piqi or annotated .ts file, or a folder of them")
    .argument("<new>", "the same, in any of those languages")
    .option(
      "-I <dir>",
      "look for imports in this folder too; one that holds a side serves that side alone (repeatable)",
      collect,
    )
    .option(
      "--format <names>",
      `only for the formats in use, joined by commas: ${FORMATS.join(", ")} (default: all)`,
      addFormats,
    )
    .addOption(new Option("--direction <way>", "only in one direction (default: both)").choices(DIRECTIONS))
    .option("--json", "print the findings as a JSON array")
    .addHelpText("after", EXAMPLES)
    .action(async (oldPath: string, newPath: string, { I = [], format, direction, json }: Flags) => {
      const older = await loadSide(oldPath, includesOf(oldPath, newPath, I));
      const newer = await loadSide(newPath, includesOf(newPath, oldPath, I));
      const sameModule = !isFolder(oldPath) && !isFolder(newPath);
      const findings = breakingChanges(older, newer, {
        formats: format,
        directions: direction && [direction],
        sameModule,
      });
      const lines = json ? JSON.stringify(findings, null, 2).split("\n") : findings.map(describeFinding);
      if (findings.length > 0) process.exitCode = 1;
      await writeOutput("-", lines.map((line) => `${printableLine(line)}\n`).join(""));
    });
}
