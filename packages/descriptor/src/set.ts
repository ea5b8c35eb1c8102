import { SourceError, type Module } from "#ir";
import { fieldsOf, pb, valuesOfField } from "#runtime/binary";
import { compareBytes, concatBytes, isBytes, mismatch, printableLine, reasonOf } from "#runtime/core";
import { FileDescriptorProto } from "#runtime/known/google";
import { refuser, shown } from "./fault.js";
import { FileBuilder, WELL_KNOWN_FILES, type Symbols } from "./file.js";

const SET_FILE = 1;
const SOURCE_CODE_INFO = 9;

/** For a set from anyone. Without them, a few bytes for each declaration could take kilobytes. */
const MAX_NAME_LENGTH = 1024;
const MAX_FILE_MEMORY = 128 * 1024 * 1024;

interface File {
  readonly name: string;
  readonly proto: FileDescriptorProto;
  /** A copy, without positions and comments. */
  readonly bytes: Uint8Array;
}

function reading<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new SourceError(`${what}: ${printableLine(reasonOf(error))}`);
  }
}

function readFile(whole: Uint8Array, index: number, maxMemory: number | undefined): File {
  const place = `file ${index + 1} of the descriptor set`;
  const file = reading(`${place} cannot be read`, () => {
    // Source information is most of a set that has it.
    const bytes = concatBytes(
      fieldsOf(whole).flatMap(({ number, bytes }) => (number === SOURCE_CODE_INFO ? [] : [bytes])),
    );
    return { bytes, proto: FileDescriptorProto.parse(bytes, pb, { maxMemory }) };
  });
  if (!file.proto.name) throw new SourceError(`${place} has no name`);
  return { ...file, name: file.proto.name };
}

/** Each file after those that it imports. Sets that were joined may hold a file twice. */
function inOrderOfImports(files: readonly File[]): File[] {
  const byName = new Map<string, File>();
  for (const file of files) {
    const twin = byName.get(file.name) ?? file;
    if (compareBytes(twin.bytes, file.bytes) !== 0) refuser(file.name)("the set has two different files of this name");
    byName.set(file.name, twin);
  }
  const done = new Set<File>();
  // Not by recursion: a chain of imports may be as long as the set.
  const open = new Map<File, string[]>();
  const stack: File[] = [];
  function enter(file: File): void {
    if (open.has(file)) {
      const cycle = [...stack.slice(stack.indexOf(file)), file].map(({ name }) => name).join(" → ");
      refuser(file.name)(`it imports itself: ${shown(cycle)}`);
    }
    if (done.has(file)) return;
    // A compiler may leave out what is imported only for options.
    const forOptions = file.proto.optionDependency.filter((name) => byName.has(name));
    open.set(file, [...file.proto.dependency, ...forOptions].reverse());
    stack.push(file);
  }
  for (const root of byName.values()) {
    enter(root);
    for (let file; (file = stack.at(-1));) {
      const name = open.get(file)!.pop();
      if (name === undefined) {
        open.delete(file);
        done.add(stack.pop()!);
      } else {
        const hint = "make it with protoc's --include_imports, or with buf build";
        enter(byName.get(name) ?? refuser(file.name)(`it imports ${shown(name)}, which the set lacks (${hint})`));
      }
    }
  }
  return [...done];
}

function build(files: readonly File[], maxNameLength: number): Map<string, Module> {
  const modules = new Map<string, Module>();
  const symbols: Symbols = { types: new Map(), taken: new Set(), maxNameLength };
  for (const { name, proto, bytes } of inOrderOfImports(files)) {
    if (Math.max(name.length, proto.package?.length ?? 0) > maxNameLength) {
      refuser(name)(`its name or its package has more than ${maxNameLength} characters`);
    }
    const module: Module = {
      name: name.replace(/\.proto$/i, ""),
      source: name,
      package: proto.package || undefined,
      shippedIn: WELL_KNOWN_FILES.includes(name) ? "wkt" : undefined,
      descriptor: bytes,
      imports: proto.dependency.map((imported) => modules.get(imported)!),
      optionImports: proto.optionDependency.flatMap((imported) => modules.get(imported) ?? []),
      types: [],
      extensions: [],
      services: [],
    };
    new FileBuilder(proto, module, symbols).build();
    modules.set(name, module);
  }
  return modules;
}

/** The IR of a compiler's `FileDescriptorProto`s, by file name, each after those that it imports. It has no comments. */
export function modulesOf(files: readonly Uint8Array[]): Map<string, Module> {
  return build(
    files.map((bytes, index) => readFile(bytes, index, undefined)),
    Infinity,
  );
}

/** The same for a `FileDescriptorSet` from anyone. Throws `SourceError`. */
export function modulesOfSet(set: Uint8Array): Map<string, Module> {
  if (!isBytes(set)) throw new SourceError(`not a descriptor set: ${mismatch("a Uint8Array", set)}`);
  const files = reading("not a descriptor set", () => valuesOfField(set, SET_FILE));
  if (files.length === 0) throw new SourceError("not a descriptor set: it holds no file");
  return build(
    files.map((bytes, index) => readFile(bytes, index, MAX_FILE_MEMORY)),
    MAX_NAME_LENGTH,
  );
}
