import type {
  DescEnum,
  DescExtension,
  DescFile,
  DescMessage,
  DescMethod,
  DescOneof,
  DescService,
} from "@bufbuild/protobuf";
import type { Definition, EnumType, Method, Module, Named, Oneof, RecordType } from "#ir";
import { piqiNameIn } from "#runtime/core";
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

/** By the number of each `idempotency_level`. */
const IDEMPOTENCY_LEVELS = [undefined, "NO_SIDE_EFFECTS", "IDEMPOTENT"] as const;

const METHOD_KINDS: Record<DescMethod["methodKind"], Method["kind"]> = {
  unary: "unary",
  server_streaming: "serverStream",
  client_streaming: "clientStream",
  bidi_streaming: "bidiStream",
};

type Desc = DescMessage | DescEnum | DescExtension | DescService;

/** The IR of descriptors, by file name. They come with their imports, each after those that it imports. */
export function modulesOf(files: Iterable<DescFile>): Map<string, Module> {
  const modules = new Map<string, Module>();
  const definitions = new Map<string, Definition>();
  for (const file of files) {
    const imports = file.dependencies.map(({ proto }) => modules.get(proto.name)!);
    modules.set(file.proto.name, new ModuleBuilder(file, imports, definitions).build());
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
    this.#source = sourceInfo(file);
    this.#module = {
      name: name.replace(/\.proto$/i, ""),
      source: name,
      package: packageName || undefined,
      doc: this.#source(file).doc,
      shippedIn: WELL_KNOWN_FILES.includes(name) ? "wkt" : undefined,
      imports,
      types: [],
      extensions: [],
      services: [],
    };
  }

  build(): Module {
    const { messages, enums, extensions, services } = this.#file;
    for (const desc of messages) this.#message(desc);
    for (const desc of enums) this.#enum(desc);
    for (const desc of extensions) this.#extension(desc);
    for (const desc of services) this.#service(desc);
    for (const work of this.#later) work();
    // Descriptors keep messages and enums apart; readers expect the order of the file.
    const line = ({ position }: Definition): number => position?.line ?? 0;
    this.#module.types.sort((a, b) => line(a) - line(b));
    return this.#module;
  }

  readonly #definitionOf = (desc: DescMessage | DescEnum): Definition => this.#definitions.get(desc.typeName)!;

  #named(desc: Desc): Named {
    const module = this.#module;
    const path = desc.typeName.slice(module.package === undefined ? 0 : module.package.length + 1).split(".");
    const deprecated = desc.deprecated || this.#file.deprecated;
    return { module, path, typeName: desc.typeName, deprecated, ...this.#source(desc) };
  }

  #define<T extends Definition>(definition: T): T {
    const piqi = {
      name: piqiNameIn({ module: this.#module.name, package: this.#module.package }, definition.typeName),
    };
    const defined = { ...definition, piqi };
    this.#module.types.push(defined);
    this.#definitions.set(defined.typeName, defined);
    return defined;
  }

  #message(desc: DescMessage): void {
    const { proto } = desc;
    const record = this.#define<RecordType>({
      kind: "record",
      ...this.#named(desc),
      fields: [],
      extensionRanges: proto.extensionRange.map(({ start, end }) => [start, end - 1]),
      ...(proto.options?.messageSetWireFormat === true && { messageSet: true }),
      ...(proto.reservedName.length > 0 && { reservedNames: proto.reservedName }),
    });
    for (const nested of desc.nestedMessages) this.#message(nested);
    for (const nested of desc.nestedEnums) this.#enum(nested);
    for (const nested of desc.nestedExtensions) this.#extension(nested);

    const oneofs = new Map<DescOneof | undefined, Oneof>();
    for (const oneof of desc.oneofs) oneofs.set(oneof, { name: oneof.name, ...this.#source(oneof) });
    this.#later.push(() => {
      for (const field of desc.fields) {
        const oneof = oneofs.get(field.oneof);
        record.fields.push({ ...fieldOf(field, this.#definitionOf), ...this.#source(field), oneof });
      }
    });
  }

  #enum(desc: DescEnum): void {
    const values = desc.values.map((value) => ({
      name: value.name,
      number: value.number,
      deprecated: value.deprecated,
      ...(value.jsonName !== value.name && { jsonName: value.jsonName }),
      ...this.#source(value),
    }));
    this.#define<EnumType>({ kind: "enum", ...this.#named(desc), values, open: desc.open });
  }

  #extension(desc: DescExtension): void {
    this.#later.push(() => {
      const extendee = this.#definitionOf(desc.extendee) as RecordType;
      const field = { ...fieldOf(desc, this.#definitionOf), ...this.#source(desc) };
      this.#module.extensions.push({ kind: "extension", ...this.#named(desc), extendee, field });
    });
  }

  #service(desc: DescService): void {
    const methods = desc.methods.map((method) => ({
      name: method.name,
      kind: METHOD_KINDS[method.methodKind],
      input: this.#definitionOf(method.input),
      output: this.#definitionOf(method.output),
      idempotency: IDEMPOTENCY_LEVELS[method.idempotency],
      deprecated: method.deprecated,
      ...this.#source(method),
    }));
    this.#module.services.push({ kind: "service", ...this.#named(desc), methods });
  }
}
