import { SourceError, type Module } from "#ir";
import { fieldsOf, pb, valuesOfField } from "#runtime/binary";
import { compareBytes, isBytes, mismatch, printableLine, reasonOf } from "#runtime/core";
import { FileDescriptorProto } from "#runtime/known/google";
import { refuser, shown } from "./fault.js";
import { FileBuilder, WELL_KNOWN_FILES, type Limits, type Symbols } from "./file.js";

const SET_FILE = 1;
const SOURCE_CODE_INFO = 9;

/** For a set from anyone. Without them, a few bytes for each declaration could take kilobytes. */
const LIMITS: Limits = { maxNameLength: 1024, maxAlike: 100 };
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

/** Source information is most of a set that has it. */
function withoutSourceInfo(file: Uint8Array): Uint8Array {
  const kept = new Uint8Array(file.length);
  let length = 0;
  for (const { number, bytes } of fieldsOf(file)) {
    if (number === SOURCE_CODE_INFO) continue;
    kept.set(bytes, length);
    length += bytes.length;
  }
  return length < kept.length ? kept.slice(0, length) : kept;
}

function readFile(whole: Uint8Array, index: number, maxMemory: number | undefined): File {
  const place = `file ${index + 1} of the descriptor set`;
  const file = reading(`${place} cannot be read`, () => {
    const bytes = withoutSourceInfo(whole);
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

function build(files: readonly File[], limits: Limits): Map<string, Module> {
  const { maxNameLength } = limits;
  const modules = new Map<string, Module>();
  const symbols: Symbols = { types: new Map(), taken: new Set(), limits };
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
export function modulesOf(files: Iterable<Uint8Array>): Map<string, Module> {
  return build(
    Array.from(files, (bytes, index) => readFile(bytes, index, undefined)),
    { maxNameLength: Infinity, maxAlike: Infinity },
  );
}

/** The same for a `FileDescriptorSet` from anyone. Throws `SourceError`. */
export function modulesOfSet(set: Uint8Array): Map<string, Module> {
  if (!isBytes(set)) throw new SourceError(`not a descriptor set: ${mismatch("a Uint8Array", set)}`);
  const parts = valuesOfField(set, SET_FILE);
  const files: File[] = [];
  for (let next; !(next = reading("not a descriptor set", () => parts.next())).done;) {
    files.push(readFile(next.value, files.length, MAX_FILE_MEMORY));
  }
  if (files.length === 0) throw new SourceError("not a descriptor set: it holds no file");
  return build(files, LIMITS);
}
