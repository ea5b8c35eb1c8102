import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, delimiter, dirname, join, resolve, sep } from "node:path";
import { SourceError, fileError } from "#ir";
import { withScratchFolder } from "./scratch.js";

/** A file to compile: an absolute import root, and the file's name there. */
export interface Input {
  readonly root: string;
  readonly name: string;
}

type Result = { readonly descriptorSet: Uint8Array } | { readonly complaints: string };

/** The binary in the npm package, without the Node script that the package puts before it. */
function bundledProtoc(): string | undefined {
  const assetsPath = createRequire(import.meta.url).resolve("protoc/assets.json");
  const assets = JSON.parse(readFileSync(assetsPath, "utf8")) as {
    arch: string;
    platform: string;
    executable: string;
  }[];
  const asset = assets.find(({ arch, platform }) => arch === process.arch && platform === process.platform);
  return asset && join(dirname(assetsPath), "bin", asset.executable);
}

/** `$PROTOC`, or the one that comes with piqits. The `PATH` is never asked, since it may lead to an old one. */
export function protocPath(): string {
  const path = process.env.PROTOC || bundledProtoc();
  if (path === undefined) throw new SourceError("the protoc package has no binary for this machine; set PROTOC to one");
  return path;
}

/** Compiles files and their imports to a FileDescriptorSet. `roots` are absolute. */
export function runProtoc(roots: readonly string[], inputs: readonly Input[]): Result {
  const protoc = protocPath();
  const result = compile(protoc, roots, inputs);
  if ("descriptorSet" in result || !process.env.PROTOC) return result;
  // An old protoc words what it does not know as a fault of the schema. A second opinion tells the two apart.
  const bundled = bundledProtoc();
  if (bundled === undefined || !accepts(bundled, roots, inputs)) return result;
  const version = spawnSync(protoc, ["--version"], { encoding: "utf8" }).stdout.trim() || "unknown version";
  const cause = `PROTOC names ${protoc} (${version}), which refuses schemas that the protoc of piqits accepts`;
  return { complaints: `${result.complaints}\n${cause}; unset PROTOC, or set it to a newer one` };
}

function accepts(protoc: string, roots: readonly string[], inputs: readonly Input[]): boolean {
  try {
    return "descriptorSet" in compile(protoc, roots, inputs);
  } catch {
    // PROTOC may be set because this one does not start here.
    return false;
  }
}

function compile(protoc: string, roots: readonly string[], inputs: readonly Input[]): Result {
  return withScratchFolder((folder) => {
    const links = linksFor(roots, folder);
    const spelled = (root: string): string => links.get(root) ?? root;
    const output = join(folder, "descriptors.binpb");
    const paths = [...new Set(inputs.map(({ root, name }) => join(spelled(root), name)))];
    const args = [
      "--include_imports",
      "--include_source_info",
      `--descriptor_set_out=${output}`,
      ...roots.map((root) => `--proto_path=${spelled(root)}`),
      ...withinLimit(paths, folder),
    ];
    // The links have relative names, in case the scratch folder's own path has a colon.
    const cwd = links.size > 0 ? folder : undefined;
    const program = basename(protoc) === protoc ? protoc : resolve(protoc);
    const result = spawnSync(program, args, { cwd, encoding: "utf8", maxBuffer: Infinity });
    if (result.error) throw new SourceError(`cannot start protoc (${protoc}): ${result.error.message}`);
    if (result.signal === "SIGXFSZ") throw new SourceError("cannot write: file too large", { file: output });
    if (result.signal !== null) throw new SourceError(`protoc was stopped by ${result.signal}`);
    if (result.status === 0) return { descriptorSet: readFileSync(output) };
    let complaints = result.stderr;
    for (const [root, link] of links) complaints = complaints.replaceAll(link + sep, () => root + sep);
    return { complaints };
  });
}

/** protoc splits an import root at `:` and at `=`, with no way to escape them. Such a root gets a link in `folder`. */
function linksFor(roots: readonly string[], folder: string): Map<string, string> {
  const awkward = new Set(roots.filter((root) => root.includes(delimiter) || root.includes("=")));
  return new Map(
    Array.from(awkward, (root, index) => {
      const link = `piqits-root-${index}`;
      try {
        symlinkSync(root, join(folder, link), "junction");
      } catch (error) {
        throw fileError(join(folder, link), "write", error);
      }
      return [root, link];
    }),
  );
}

/** Windows has the lowest limit on a command line, at 32,767 characters. */
const MAX_ARGUMENTS_LENGTH = 8000;

/** The arguments for these paths. Too many for a command line go into a file, one a line. */
function withinLimit(paths: readonly string[], folder: string): readonly string[] {
  if (paths.join(" ").length <= MAX_ARGUMENTS_LENGTH) return paths;
  const hasLineBreak = (path: string): boolean => /[\r\n]/.test(path);
  const list = join(folder, "inputs.txt");
  try {
    writeFileSync(list, paths.filter((path) => !hasLineBreak(path)).join("\n"));
  } catch (error) {
    throw fileError(list, "write", error);
  }
  return [`@${list}`, ...paths.filter(hasLineBreak)];
}
