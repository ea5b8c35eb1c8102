import { existsSync } from "node:fs";
import { basename, dirname, join, posix, relative } from "node:path";
import {
  foldersUpFrom,
  isFolder,
  isWithin,
  layoutOf,
  outputsAmong,
  slashed,
  walk,
  type Layout,
  type Output,
} from "#schemas";
import type { Choice } from "./choice.js";
import { earlierOptions } from "./earlier-options.js";
import { chooseLanguage } from "./language.js";
import { PLAIN_VALUES } from "./plain-values.js";
import { readProject, toolIn } from "./project.js";
import { FRONT_ENDS } from "./tools.js";
import { tsconfigFor, type Tsconfig } from "./tsconfig.js";

/** A configuration for the project in the current folder. */
export interface Proposal {
  readonly choices: readonly Choice[];
  /** What the user should know or do besides. */
  readonly notes: readonly string[];
}

/** Folders that hold what a build made or fetched, where a schema is a copy. */
const BUILT = /^(dist|build|out|target|coverage|Pods|venv|bazel-.*)$/;

export async function propose(): Promise<Proposal> {
  const project = readProject(".");
  const guess = isFolder("src") ? "src/gen" : "gen";
  const outDir = compilerPath(tsconfigFor(".", guess), "outDir");
  // Further down, such a name may be a part of a Protobuf package.
  const skip = (folder: string): boolean =>
    slashed(folder) === outDir || (BUILT.test(basename(folder)) && (dirname(folder) === "." || isBuilt(folder)));
  const files = walk(".", { skip, followLinks: true, skipUnreadable: true }).map(slashed);

  const outputs = outputsAmong(files);
  const earlier = outputs.find(({ file }) => file.endsWith("_piqi.ts")) ?? outputs[0];
  const layout = await layoutOf(
    files,
    outputs.map(({ source }) => source),
  );
  const out = chooseOut(guess, earlier, files);
  const tsconfig = tsconfigFor(".", out.value);
  const frontEnd = toolIn(project, FRONT_ENDS);

  const kept = earlier ? earlierOptions(project, earlier) : [];
  // Code that is JavaScript already stays so, in the module system that it has.
  const language = earlier && !earlier.file.endsWith("_piqi.ts") ? [] : chooseLanguage(project, tsconfig, files);
  const target =
    earlier && language.length === 0 ? [{ key: "target", value: ["js", "dts"], reason: `as ${earlier.file} is` }] : [];
  const values = earlier ? [] : frontEnd ? PLAIN_VALUES : integersFor(tsconfig);
  const byKey = new Map(
    [...chooseInputs(layout), out, ...language, ...target, ...values, ...kept].map((it) => [it.key, it]),
  );

  const notes = [
    ...layoutNotes(layout),
    ...(frontEnd ? plainValueNotes(frontEnd, earlier, byKey) : []),
    ...(earlier && earlier.options === undefined
      ? [
          `${earlier.file} does not record its options. Compare those above with the ones that it was generated with: int64 and fieldNames change its types.`,
        ]
      : []),
  ];
  return { choices: [...schemaChoice(), ...byKey.values()], notes };
}

/** Whether a folder lies beside the manifest of something that is built. */
function isBuilt(folder: string): boolean {
  const manifests = ["package.json", "Cargo.toml", "pom.xml", "build.gradle", "build.gradle.kts", "Podfile"];
  return manifests.some((name) => existsSync(join(dirname(folder), name)));
}

function compilerPath(tsconfig: Tsconfig | undefined, option: "outDir" | "rootDir"): string | undefined {
  const path = tsconfig?.options[option];
  return path === undefined ? undefined : posix.join(posix.dirname(tsconfig!.file), path, ".");
}

/** Yarn's Plug'n'Play keeps the package in an archive, where an editor cannot read it. */
function schemaChoice(): Choice[] {
  const places = foldersUpFrom(".").map((folder) => join(folder, "node_modules/piqits/dist/config.schema.json"));
  const installed = places.find((path) => existsSync(path));
  if (installed === undefined && foldersUpFrom(".").some((folder) => existsSync(join(folder, ".pnp.cjs")))) return [];
  const value = slashed(relative(".", installed ?? places[0]!)).replace(/^(?!\.)/, "./");
  return [{ key: "$schema", value, reason: "completion in editors" }];
}

function chooseInputs({ schemas, inputs, roots }: Layout): Choice[] {
  if (schemas.length === 0)
    return [{ key: "inputs", value: ["proto"], reason: "the usual place; no schema was found" }];
  const evidence = Array.from(roots, ([root, reason]) => (roots.size > 1 ? `${root}: ${reason}` : reason));
  return [
    {
      key: "inputs",
      value: inputs,
      reason: `found ${schemas.length === 1 ? schemas[0]! : `${schemas.length} schemas`}`,
    },
    { key: "includes", value: [...roots.keys()], reason: evidence.join("; ") },
  ];
}

function chooseOut(guess: string, earlier: Output | undefined, files: readonly string[]): Choice<string> {
  const choose = (value: string, reason: string): Choice<string> => ({ key: "out", value, reason });
  if (earlier) return choose(slashed(earlier.out), `${earlier.file} was generated there`);
  const tsconfig = tsconfigFor(".", guess);
  const rootDir = compilerPath(tsconfig, "rootDir");
  if (rootDir !== undefined && !isWithin(rootDir, guess) && isWithin(".", rootDir)) {
    return choose(posix.join(rootDir, "gen"), `${tsconfig!.file} compiles only what lies in ${rootDir}`);
  }
  const source = files.find((file) => file.includes("/") && tsconfig?.covers(file));
  if (source !== undefined && !tsconfig!.covers(`${guess}/any_piqi.ts`)) {
    const beside = `${source.split("/")[0]!}/gen`;
    if (tsconfig!.covers(`${beside}/any_piqi.ts`))
      return choose(beside, `${tsconfig!.file} includes it, and not ${guess}`);
  }
  return choose(guess, guess === "gen" ? "the project has no src folder" : "beside the project's sources");
}

/** Generated code compiles below ES2020, but the project's own could not write `7n`. */
function integersFor(tsconfig: Tsconfig | undefined): Choice[] {
  const target = tsconfig?.options.target ?? "";
  if (!/^es([356]|201\d)$/i.test(target)) return [];
  const reason = `${tsconfig!.file} has the target ${target}, and a bigint literal needs ES2020`;
  return [{ key: "int64", value: "string", reason }];
}

function layoutNotes({ schemas, missing }: Layout): string[] {
  if (schemas.length === 0) return ["Put a .proto, .piqi or annotated .ts file in proto/."];
  const shown = [...missing]
    .slice(0, 5)
    .map(([name, file]) => `${file} imports "${name}", which is not in the project.`);
  const wayOut =
    'Add the folder that has such imports to "includes", and set "includeImports": true. For the deps of buf.yaml, `buf export -o FOLDER` writes one.';
  return shown.length > 0 ? [[...shown, wayOut].join("\n")] : [];
}

function plainValueNotes(frontEnd: string, earlier: Output | undefined, chosen: ReadonlyMap<string, Choice>): string[] {
  const intro = `This is a front-end project (${frontEnd}), where state and cache keys go through JSON.stringify.`;
  if (!earlier) {
    const keys = PLAIN_VALUES.map(({ key }) => key).join(", ");
    return [`${intro}\nSo values are plain data (${keys}). No format changes; remove a key for its default.`];
  }
  const lacking = PLAIN_VALUES.filter(({ key, value }) => chosen.get(key)?.value !== value);
  const lines = lacking.map(({ key, value, reason }) => `  "${key}": ${JSON.stringify(value)}  ${reason}`);
  const caution = `These are not set, since they would change the types in ${earlier.out}. Consider adding them:`;
  return lacking.length > 0 ? [[intro, caution, ...lines].join("\n")] : [];
}
