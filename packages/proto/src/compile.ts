import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { createFileRegistry, fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { SourceError, type Module } from "#ir";
import { encodingOf, notValid } from "#runtime/formats/text";
import { dropGarbledComments, garbledDefault } from "./legacy-text.js";
import { improperSource, swallowedLines } from "./not-source.js";
import { runProtoc } from "./protoc.js";
import { modulesWithSource } from "./source.js";

export interface CompileOptions {
  /** Where imports are looked for. Default: the current folder. A file that lies in none adds its own folder. */
  readonly includes?: readonly string[] | undefined;
  /** Hears the path of each file that was read, imports included. */
  readonly onFile?: ((path: string) => void) | undefined;
  readonly onWarning?: ((warning: SourceError) => void) | undefined;
}

/** The name that protoc gives a file under an import root, if it lies there. */
function nameIn(root: string, file: string): string | undefined {
  const path = relative(root, file);
  return path.split(sep)[0] === ".." || isAbsolute(path) ? undefined : path.replaceAll(sep, "/");
}

/** Compiles .proto files with protoc, and gives one module for each. Their imports hang from them. */
export function compileProto(files: readonly string[], options: CompileOptions = {}): Module[] {
  const { includes = [], onFile, onWarning } = options;
  const roots = (includes.length > 0 ? includes : ["."]).map((root) => resolve(root));
  const inputs = files.map((file) => {
    // As with protoc, a file may be named from an import root.
    const path = [resolve(file), ...roots.map((root) => resolve(root, file))].find((candidate) =>
      existsSync(candidate),
    );
    if (path === undefined) throw new SourceError("cannot read: no such file or directory", { file });
    if (roots.every((root) => nameIn(root, path) === undefined)) roots.push(dirname(path));
    const root = roots.find((root) => nameIn(root, path) !== undefined)!;
    return { root, name: nameIn(root, path)! };
  });
  const locate = (name: string): string | undefined =>
    roots.map((root) => resolve(root, name)).find((candidate) => existsSync(candidate));

  const result = runProtoc(roots, inputs);
  if ("complaints" in result) {
    const paths = inputs.map(({ root, name }) => resolve(root, name));
    throw improperSource(paths, locate, shown) ?? protocError(result.complaints, locate);
  }
  const descriptors = fromBinary(FileDescriptorSetSchema, result.descriptorSet);
  for (const descriptor of descriptors.file) {
    const path = locate(descriptor.name);
    if (path === undefined) continue;
    const bytes = readFileSync(path);
    const swallowed = swallowedLines(bytes, shown(path));
    if (swallowed !== undefined) throw swallowed;
    // A default may also spell such bytes with escapes, and a comment may hold a true U+FFFD.
    if (isUtf8(bytes)) continue;
    const error = garbledDefault(descriptor, shown(path));
    if (error !== undefined) throw error;
    dropGarbledComments(descriptor, shown(path), onWarning);
  }
  const modules = modulesWithSource(result.descriptorSet, "FileDescriptorSet", createFileRegistry(descriptors).files);
  if (onFile) for (const name of modules.keys()) onFile(locate(name) ?? name);
  return [...new Set(inputs.map(({ name }) => name))].map((name) => modules.get(name)!);
}

type Locate = (name: string) => string | undefined;

/** How messages name a file. */
function shown(path: string): string {
  return nameIn(process.cwd(), path) ?? path;
}

/** protoc's complaints, led by the first that names a place. */
function protocError(stderr: string, locate: Locate): SourceError {
  const lines = stderr
    .split(/\r?\n/)
    .filter((line) => line !== "" && !/: warning: /.test(line))
    .map((line) => line.replaceAll(process.cwd() + sep, ""));
  const index = lines.findIndex((line) => /^.+?:\d+:\d+: /.test(line));
  if (index < 0) return new SourceError(lines.join("\n") || "protoc failed");
  const [, name = "", line, column, reason = ""] = /^(.+?):(\d+):(\d+): (.*)$/s.exec(lines.splice(index, 1)[0]!)!;
  const found = existsSync(name) ? name : locate(name);
  const place = { file: found === undefined ? name : shown(found), line: Number(line), column: Number(column) };
  const cause = found !== undefined && /non ascii|control characters|0xEF/.test(stderr) && wrongEncoding(found);
  return new SourceError(cause || [reason, ...lines, ...rootHint(reason, found, locate)].join("\n"), place);
}

/** For an import that is not found: the folder above the importing file from which it would be. */
function rootHint(reason: string, importer: string | undefined, locate: Locate): string[] {
  const name = /^Import "(.+)" was not found/.exec(reason)?.[1];
  if (name === undefined || importer === undefined || name.includes("..") || locate(name) !== undefined) return [];
  for (let folder = dirname(resolve(importer)); folder !== dirname(folder); folder = dirname(folder)) {
    if (!existsSync(resolve(folder, name))) continue;
    return [`${name} lies in ${shown(folder) || "."}; make that an import root, with -I or "includes"`];
  }
  return [];
}

/** protoc complains of each odd byte, and not of their cause. */
function wrongEncoding(path: string): string | undefined {
  const bytes = readFileSync(path);
  const encoding = encodingOf(bytes, true)!;
  if (encoding !== "utf-8") return `protoc cannot read ${encoding.toUpperCase()}; save the file as UTF-8`;
  return isUtf8(bytes) ? undefined : notValid(encoding);
}
