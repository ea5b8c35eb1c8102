import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { SourceError } from "#ir";
import { reasonOf } from "#runtime/core";
import { decodeText } from "#runtime/formats/text";
import { foldersUpFrom } from "#schemas";

interface Manifest {
  readonly type?: string;
  readonly scripts?: Readonly<Record<string, unknown>>;
  readonly dependencies?: object;
  readonly devDependencies?: object;
  readonly peerDependencies?: object;
}

/** What one folder says about the tools that will read generated code. */
export interface Project {
  readonly folder: string;
  /** Its package.json, or nothing but an empty object. */
  readonly manifest: Manifest;
  /** The names in the folder. */
  readonly entries: readonly string[];
}

/** A tool, and how a project shows that it uses it. */
export interface Tool {
  readonly name: string;
  readonly packages?: readonly string[];
  readonly files?: RegExp;
  /** The word that starts it in a script. In a workspace, only the root may depend on it. */
  readonly command?: string;
}

export function readProject(folder: string): Project {
  const file = join(folder, "package.json");
  const entries = readdirSync(folder);
  try {
    const manifest: unknown = existsSync(file) ? JSON.parse(decodeText(readFileSync(file))) : {};
    return { folder, entries, manifest: Object(manifest) as Manifest };
  } catch (error) {
    throw new SourceError(`cannot read: ${reasonOf(error)}`, { file: relative(".", file) });
  }
}

/** The folder of the package that a path lies in. */
export function packageFolderOf(path: string): string | undefined {
  return foldersUpFrom(path).find((folder) => existsSync(join(folder, "package.json")));
}

export function scriptsOf({ manifest }: Project): string[] {
  return Object.values(manifest.scripts ?? {}).map(String);
}

/** The name of the first of these tools that the project uses. */
export function toolIn(project: Project, tools: readonly Tool[]): string | undefined {
  const { dependencies, devDependencies, peerDependencies } = project.manifest;
  const installed = new Set(Object.keys({ ...dependencies, ...devDependencies, ...peerDependencies }));
  const commands = new Set(scriptsOf(project).flatMap((script) => script.split(/&&|[;|]/).map(firstWord)));
  return tools.find(
    ({ packages = [], files, command }) =>
      packages.some((name) => installed.has(name)) ||
      project.entries.some((name) => files?.test(name)) ||
      (command !== undefined && commands.has(command)),
  )?.name;
}

function firstWord(commandLine: string): string {
  return commandLine.trim().split(/\s+/)[0]!;
}
