import { compareBytes } from "../../core/bytes.js";
import { show } from "../../core/errors.js";
import type { FileDescriptor } from "../../core/model.js";
import { FileDescriptorProto, FileDescriptorSet } from "../google/protobuf/descriptor_piqi.js";
import { carrierOf, isDescribed, type Described } from "./carrier.js";
import { decodeFile, fileOf, wellKnownFiles } from "./file.js";

/** Of an item, or of all in an `import * as` namespace. */
function filesOf(item: object): FileDescriptor[] {
  const described = isDescribed(item) ? [item] : Object.values(item ?? {}).filter(isDescribed);
  if (described.length === 0) throw new TypeError(`expected a module or a service, found ${show(item)}`);
  return described.map((each) => fileOf(carrierOf(each)));
}

function differ(a: FileDescriptor, b: FileDescriptor): boolean {
  if (a.proto === b.proto) return false;
  const [first, second] = [a, b].map((file) => FileDescriptorProto.gen(decodeFile(file)));
  return compareBytes(first!, second!) !== 0;
}

/**
 * The files that declare these modules and services, each after those that it imports, as `protoc --include_imports`
 * gives them. An item may also be a whole `import * as` namespace. Throws a `TypeError` for one that has no descriptor.
 */
export function descriptorSetOf(...items: readonly (Described | object)[]): FileDescriptorSet {
  const roots = new Set(items.flatMap(filesOf));
  const byName = new Map<string, FileDescriptor>();
  const shipped = wellKnownFiles();
  const given = new Set(roots);
  for (const file of given) {
    for (const imported of file.imports ?? []) given.add(imported);
    // A copy from a set or another compiler comes before the runtime's own, and may be of another version.
    if (shipped.get(file.name) === file) continue;
    const twin = byName.get(file.name) ?? file;
    if (!shipped.has(file.name) && roots.has(file) && roots.has(twin) && differ(twin, file)) {
      throw new TypeError(`there are two different descriptors of ${file.name}`);
    }
    byName.set(file.name, twin);
  }

  const files: FileDescriptorProto[] = [];
  const seen = new Set<string>();
  // Not by recursion: a chain of imports may be as long as a loaded set.
  const stack: (string | FileDescriptorProto)[] = [...roots].map(({ name }) => name).reverse();
  for (let next; (next = stack.pop()) !== undefined;) {
    if (typeof next !== "string") files.push(next);
    else if (!seen.has(next)) {
      seen.add(next);
      const descriptor = byName.get(next) ?? shipped.get(next);
      // Only a file that is imported for its options alone can be missing.
      if (descriptor === undefined) continue;
      const file = decodeFile(descriptor);
      stack.push(file);
      for (const name of [...file.dependency, ...file.optionDependency].reverse()) stack.push(name);
    }
  }
  return FileDescriptorSet.make({ file: files });
}
