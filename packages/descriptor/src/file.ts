import type { Definition, EnumType, Method, Module, Named, Oneof, RecordType, Reserved } from "#ir";
import { piqiNameIn } from "#runtime/core";
import type {
  DescriptorProto,
  EnumDescriptorProto,
  FieldDescriptorProto,
  FileDescriptorProto,
  ServiceDescriptorProto,
} from "#runtime/known/google";
import { enumValuesOf } from "./enum.js";
import { checkAlike, checkName, checkNew, refuser, shown, type Refuse } from "./fault.js";
import { featuresOf, fileFeatures, type Features } from "./features.js";
import { MAX_FIELD_NUMBER, fieldOf, type MapEntry } from "./field.js";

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

export interface Limits {
  readonly maxNameLength: number;
  /** Of the members of one message or service. */
  readonly maxAlike: number;
}

/** What the files of one set share. */
export interface Symbols {
  readonly types: Map<string, Definition | MapEntry>;
  /** The full names of all types, extensions and services. */
  readonly taken: Set<string>;
  readonly limits: Limits;
}

/** The package or the message that holds a declaration. */
interface Scope {
  /** Its full name with a dot after it, or nothing. */
  readonly prefix: string;
  readonly path: readonly string[];
  readonly features: Features;
}

interface Declaration {
  readonly name?: string | undefined;
  readonly options?: { readonly deprecated?: boolean | undefined } | undefined;
}

const METHOD_KINDS: readonly Method["kind"][] = ["unary", "serverStream", "clientStream", "bidiStream"];

/** A message's ranges end before their `end`, and an enum's at it. */
function reservedIn(
  { reservedRange, reservedName }: DescriptorProto | EnumDescriptorProto,
  toLast: number,
): Reserved | undefined {
  if (reservedRange.length + reservedName.length === 0) return undefined;
  return { numbers: reservedRange.map(({ start = 0, end = 0 }) => [start, end + toLast]), names: reservedName };
}

/** Fills the module of one file, whose imports have been filled. It refuses what would misread or lose data. */
export class FileBuilder {
  readonly #file: FileDescriptorProto;
  readonly #module: Module;
  readonly #symbols: Symbols;
  /** Work that waits until every type of the file exists. */
  readonly #later: (() => void)[] = [];

  constructor(file: FileDescriptorProto, module: Module, symbols: Symbols) {
    this.#file = file;
    this.#module = module;
    this.#symbols = symbols;
  }

  build(): void {
    const file = this.#file;
    const refuse = this.#refuser("");
    if (file.package) for (const part of file.package.split(".")) checkName(part, refuse);
    const scope = { prefix: file.package ? `${file.package}.` : "", path: [], features: fileFeatures(file, refuse) };
    for (const proto of file.messageType) this.#message(proto, scope);
    for (const proto of file.enumType) this.#enum(proto, scope);
    for (const proto of file.extension) this.#extension(proto, scope);
    for (const proto of file.service) this.#service(proto, scope);
    for (const work of this.#later) work();
  }

  #refuser(declaration: string): Refuse {
    return refuser(this.#module.source, declaration);
  }

  #named({ name, options }: Declaration, { prefix, path }: Scope): Named {
    const refuse = this.#refuser(prefix.slice(0, -1));
    const typeName = prefix + checkName(name, refuse);
    const { maxNameLength } = this.#symbols.limits;
    if (typeName.length > maxNameLength) refuse(`a full name has more than ${maxNameLength} characters`);
    checkNew(this.#symbols.taken, typeName, "name", refuse);
    const deprecated = options?.deprecated === true || this.#file.options?.deprecated === true;
    return { module: this.#module, path: [...path, name!], typeName, deprecated };
  }

  #piqiOf(typeName: string): { name: string } {
    return { name: piqiNameIn({ module: this.#module.name, package: this.#module.package }, typeName) };
  }

  #define(definition: Definition): void {
    this.#module.types.push(definition);
    this.#symbols.types.set(definition.typeName, definition);
  }

  /** Compilers write full names, with a dot before them. Any other is looked for from the inside outwards. */
  #resolve(name: string | undefined, prefix: string, refuse: Refuse): Definition | MapEntry {
    const { types } = this.#symbols;
    if (!name) return refuse("a type is not named");
    let found = name.startsWith(".") ? types.get(name.slice(1)) : types.get(prefix + name);
    for (let outer = prefix; found === undefined && outer !== "" && !name.startsWith(".");) {
      outer = outer.slice(0, outer.lastIndexOf(".", outer.length - 2) + 1);
      found = types.get(outer + name);
    }
    return found ?? refuse(`the type ${shown(name.replace(/^\./, ""))} is in none of the files that it imports`);
  }

  #record(name: string | undefined, prefix: string, refuse: Refuse): RecordType {
    const type = this.#resolve(name, prefix, refuse);
    return type.kind === "record" ? type : refuse(`${shown(name!)} is not a message`);
  }

  #message(proto: DescriptorProto, outer: Scope): void {
    const { module, path, typeName, deprecated } = this.#named(proto, outer);
    if (proto.options?.mapEntry) return void this.#symbols.types.set(typeName, { kind: "entry", proto });
    const record: RecordType = {
      kind: "record",
      module,
      path,
      typeName,
      deprecated,
      piqi: this.#piqiOf(typeName),
      fields: [],
      extensionRanges: proto.extensionRange.map(({ start = 0, end = 0 }) => [start, end - 1]),
      reserved: reservedIn(proto, -1),
      ...(proto.options?.messageSetWireFormat === true && { messageSet: true }),
      ...(proto.reservedName.length > 0 && { reservedNames: [...proto.reservedName] }),
    };
    this.#define(record);
    const scope = { prefix: `${typeName}.`, path, features: featuresOf(outer.features, proto.options) };
    for (const nested of proto.nestedType) this.#message(nested, scope);
    for (const nested of proto.enumType) this.#enum(nested, scope);
    for (const nested of proto.extension) this.#extension(nested, scope);
    this.#later.push(() => this.#fields(proto, record, scope));
  }

  #fields({ field: fields, oneofDecl }: DescriptorProto, owner: RecordType, { prefix, features }: Scope): void {
    let current = "";
    const refuse: Refuse = (reason) => this.#refuser(current ? prefix + current : owner.typeName)(reason);
    const site = { owner, features, refuse, resolve: (name?: string) => this.#resolve(name, prefix, refuse) };
    const [names, numbers] = [new Set<string>(), new Set<number>()];
    const oneofs = oneofDecl.map(({ name }): Oneof => ({ name: checkName(name, refuse) }));
    for (const { name } of oneofs) checkNew(names, name, "name", refuse);
    for (const proto of fields) {
      const { number = 0, oneofIndex } = proto;
      current = "";
      current = checkName(proto.name, refuse);
      checkNew(names, current, "name", refuse);
      if (number < 1 || number > MAX_FIELD_NUMBER)
        refuse(`its number must be from 1 to ${MAX_FIELD_NUMBER}, not ${number}`);
      checkNew(numbers, number, "number", refuse);
      const oneof = oneofIndex === undefined ? undefined : (oneofs[oneofIndex] ?? refuse("its oneof does not exist"));
      // The oneof of a field that is `optional` in proto3 is only there for older tools.
      owner.fields.push(fieldOf(current, proto, proto.proto3Optional ? undefined : oneof, site));
    }
    checkAlike(names, this.#symbols.limits.maxAlike, this.#refuser(owner.typeName));
  }

  #enum(proto: EnumDescriptorProto, scope: Scope): void {
    const named = this.#named(proto, scope);
    const values = enumValuesOf(proto, this.#refuser(named.typeName));
    const open = featuresOf(scope.features, proto.options).enumType === "OPEN";
    this.#define({
      kind: "enum",
      ...named,
      piqi: this.#piqiOf(named.typeName),
      values,
      open,
      reserved: reservedIn(proto, 0),
    } satisfies EnumType);
  }

  #extension(proto: FieldDescriptorProto, scope: Scope): void {
    const named = this.#named(proto, scope);
    const { prefix, features } = scope;
    const refuse = this.#refuser(named.typeName);
    this.#later.push(() => {
      const extendee = this.#record(proto.extendee, prefix, refuse);
      const resolve = (name?: string): Definition | MapEntry => this.#resolve(name, prefix, refuse);
      const field = fieldOf(proto.name!, proto, undefined, { features, refuse, resolve });
      const { number, mode, type } = field;
      if (number < 1 || (number > MAX_FIELD_NUMBER && !extendee.messageSet))
        refuse(`it cannot have the number ${number}`);
      if (mode === "required") refuse("an extension cannot be required");
      const isMessage = mode === "optional" && typeof type !== "string" && type.kind === "record";
      if (extendee.messageSet && !isMessage) refuse("an extension of a MessageSet must be one message");
      this.#module.extensions.push({ kind: "extension", ...named, extendee, field });
    });
  }

  #service(proto: ServiceDescriptorProto, scope: Scope): void {
    const named = this.#named(proto, scope);
    const names = new Set<string>();
    const methods = proto.method.map(({ options, ...method }): Method => {
      const name = checkName(method.name, this.#refuser(named.typeName));
      const refuse = this.#refuser(`${named.typeName}.${name}`);
      checkNew(names, name, "name", refuse);
      const level = options?.idempotencyLevel;
      return {
        name,
        kind: METHOD_KINDS[(method.clientStreaming ? 2 : 0) + (method.serverStreaming ? 1 : 0)]!,
        input: this.#record(method.inputType, scope.prefix, refuse),
        output: this.#record(method.outputType, scope.prefix, refuse),
        idempotency: level === "IDEMPOTENCY_UNKNOWN" ? undefined : level,
        deprecated: options?.deprecated === true,
      };
    });
    checkAlike(names, this.#symbols.limits.maxAlike, this.#refuser(named.typeName));
    this.#module.services.push({ kind: "service", ...named, methods });
  }
}
