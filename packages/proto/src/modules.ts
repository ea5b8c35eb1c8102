import { create, createFileRegistry } from "@bufbuild/protobuf";
import type {
  DescEnum,
  DescExtension,
  DescFile,
  DescMessage,
  DescMethod,
  DescOneof,
  DescService,
} from "@bufbuild/protobuf";
import { FileDescriptorSetSchema, type FileDescriptorProto } from "@bufbuild/protobuf/wkt";
import type { Definition, EnumType, Method, Module, Named, Oneof, RecordType } from "#ir";
import { sourceInfo, type SourceInfo } from "./comments.js";
import { fieldOf } from "./fields.js";

/** The files whose generated code ships as `piqits/runtime/wkt`. */
export const WELL_KNOWN_FILES: readonly string[] = [
  "any",
  "api",
  "compiler/plugin",
  "descriptor",
  "duration",
  "empty",
  "field_mask",
  "source_context",
  "struct",
  "timestamp",
  "type",
  "wrappers",
].map((name) => `google/protobuf/${name}.proto`);

const METHOD_KINDS: Record<DescMethod["methodKind"], Method["kind"]> = {
  unary: "unary",
  server_streaming: "serverStream",
  client_streaming: "clientStream",
  bidi_streaming: "bidiStream",
};

// The numbers in descriptor.proto by which source locations name a declaration.
const IN_FILE = { package: 2, message: 4, enum: 5, service: 6, extension: 7 };
const IN_MESSAGE = { field: 2, message: 3, enum: 4, extension: 6, oneof: 8 };
const VALUE_OR_METHOD = 2;

type Desc = DescMessage | DescEnum | DescExtension | DescService;

/** The IR of descriptors, by file name. They come with their imports, each after those that it imports. */
export function modulesOf(files: readonly FileDescriptorProto[]): Map<string, Module> {
  const registry = createFileRegistry(create(FileDescriptorSetSchema, { file: [...files] }));
  const modules = new Map<string, Module>();
  const definitions = new Map<string, Definition>();
  for (const { name } of files) {
    const file = registry.getFile(name)!;
    const imports = file.dependencies.map(({ proto }) => modules.get(proto.name)!);
    modules.set(name, new ModuleBuilder(file, imports, definitions).build());
  }
  return modules;
}

class ModuleBuilder {
  readonly #file: DescFile;
  readonly #module: Module;
  readonly #source: SourceInfo;
  readonly #definitions: Map<string, Definition>;
  /** Work that waits until every type of the file exists. */
  readonly #later: (() => void)[] = [];

  constructor(file: DescFile, imports: Module[], definitions: Map<string, Definition>) {
    const { name, package: packageName } = file.proto;
    this.#file = file;
    this.#definitions = definitions;
    this.#source = sourceInfo(file.proto);
    this.#module = {
      name: name.replace(/\.proto$/i, ""),
      source: name,
      package: packageName || undefined,
      doc: this.#source(`${IN_FILE.package}`).doc,
      shippedIn: WELL_KNOWN_FILES.includes(name) ? "wkt" : undefined,
      imports,
      types: [],
      extensions: [],
      services: [],
    };
  }

  build(): Module {
    const { messages, enums, extensions, services } = this.#file;
    messages.forEach((desc, index) => this.#message(desc, `${IN_FILE.message},${index}`));
    enums.forEach((desc, index) => this.#enum(desc, `${IN_FILE.enum},${index}`));
    extensions.forEach((desc, index) => this.#extension(desc, `${IN_FILE.extension},${index}`));
    services.forEach((desc, index) => this.#service(desc, `${IN_FILE.service},${index}`));
    for (const work of this.#later) work();
    // Descriptors keep messages and enums apart; readers expect the order of the file.
    const line = ({ position }: Definition): number => position?.line ?? 0;
    this.#module.types.sort((a, b) => line(a) - line(b));
    return this.#module;
  }

  readonly #definitionOf = (desc: DescMessage | DescEnum): Definition => this.#definitions.get(desc.typeName)!;

  #named(desc: Desc, at: string): Named {
    const module = this.#module;
    const path = desc.typeName.slice(module.package === undefined ? 0 : module.package.length + 1).split(".");
    const deprecated = desc.deprecated || this.#file.deprecated;
    return { module, path, typeName: desc.typeName, deprecated, ...this.#source(at) };
  }

  #define<T extends Definition>(definition: T): T {
    const piqi = { name: `${this.#module.name}/${definition.path.join("-").replaceAll("_", "-")}` };
    const defined = { ...definition, piqi };
    this.#module.types.push(defined);
    this.#definitions.set(defined.typeName, defined);
    return defined;
  }

  #message(desc: DescMessage, at: string): void {
    const { proto } = desc;
    const record = this.#define<RecordType>({
      kind: "record",
      ...this.#named(desc, at),
      fields: [],
      extensionRanges: proto.extensionRange.map(({ start, end }) => [start, end - 1]),
      ...(proto.options?.messageSetWireFormat === true && { messageSet: true }),
      ...(proto.reservedName.length > 0 && { reservedNames: proto.reservedName }),
    });
    // Map entries are nested types in the descriptor alone, so the indexes differ.
    for (const nested of desc.nestedMessages) {
      this.#message(nested, `${at},${IN_MESSAGE.message},${proto.nestedType.indexOf(nested.proto)}`);
    }
    desc.nestedEnums.forEach((nested, index) => this.#enum(nested, `${at},${IN_MESSAGE.enum},${index}`));
    desc.nestedExtensions.forEach((nested, index) => this.#extension(nested, `${at},${IN_MESSAGE.extension},${index}`));

    const oneofs = new Map<DescOneof | undefined, Oneof>();
    for (const oneof of desc.oneofs) {
      const source = this.#source(`${at},${IN_MESSAGE.oneof},${proto.oneofDecl.indexOf(oneof.proto)}`);
      oneofs.set(oneof, { name: oneof.name, ...source });
    }
    this.#later.push(() => {
      desc.fields.forEach((field, index) => {
        const source = this.#source(`${at},${IN_MESSAGE.field},${index}`);
        record.fields.push({ ...fieldOf(field, this.#definitionOf), ...source, oneof: oneofs.get(field.oneof) });
      });
    });
  }

  #enum(desc: DescEnum, at: string): void {
    const values = desc.values.map(({ name, number, jsonName, deprecated }, index) => ({
      name,
      number,
      deprecated,
      ...(jsonName !== name && { jsonName }),
      ...this.#source(`${at},${VALUE_OR_METHOD},${index}`),
    }));
    this.#define<EnumType>({ kind: "enum", ...this.#named(desc, at), values, open: desc.open });
  }

  #extension(desc: DescExtension, at: string): void {
    this.#later.push(() => {
      const extendee = this.#definitionOf(desc.extendee) as RecordType;
      const field = { ...fieldOf(desc, this.#definitionOf), ...this.#source(at) };
      this.#module.extensions.push({ kind: "extension", ...this.#named(desc, at), extendee, field });
    });
  }

  #service(desc: DescService, at: string): void {
    const methods = desc.methods.map((method, index) => ({
      name: method.name,
      kind: METHOD_KINDS[method.methodKind],
      input: this.#definitionOf(method.input),
      output: this.#definitionOf(method.output),
      deprecated: method.deprecated,
      ...this.#source(`${at},${VALUE_OR_METHOD},${index}`),
    }));
    this.#module.services.push({ kind: "service", ...this.#named(desc, at), methods });
  }
}
