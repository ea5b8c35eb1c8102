import { Codecs, importsOf, isUnit, nativeFormOf, typeTraits, withImports } from "#ir";
import type {
  Definition,
  EnumType,
  EnumValue,
  Extension,
  Field,
  Member,
  Module,
  Named,
  Representation,
  Service,
  Type,
} from "#ir";
import * as runtime from "#runtime/core";
import { toBase64 } from "#runtime/formats/text";
import { wellKnownModule } from "#runtime/known/google";
import { nativeJson, nativeTime, nativeWrapper, unitAlias } from "#runtime/modules";
import type { Extension as ExtensionModule, FieldSpec } from "#runtime/modules";
import { heldDefault } from "./defaults.js";

type Codec = runtime.Codec<unknown>;

function cached<Key, T>(cache: Map<Key, T>, key: Key, make: () => T): T {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key)!;
}

/** Modules that hold their values as generated ones do under the same options. */
export class LoadedCodecs extends Codecs {
  readonly #representation: Representation;
  readonly #natives = new Map<Definition, Codec>();
  readonly #extensions = new Map<Extension, ExtensionModule>();
  readonly #services = new Map<Service, runtime.Service>();
  readonly #descriptors = new Map<Module, runtime.FileDescriptor>();

  constructor(representation: Representation) {
    super();
    this.#representation = representation;
  }

  override extensionOf(declared: Extension): ExtensionModule {
    return cached(this.#extensions, declared, () => super.extensionOf(declared));
  }

  serviceOf(service: Service): runtime.Service {
    return cached(this.#services, service, () => {
      const { typeName, module } = service;
      const methods = service.methods.map((method) => {
        const { name, kind, idempotency } = method;
        const [input, output, error] = [method.input, method.output, method.error].map(
          (type) => type && this.#heldAs(type, module),
        );
        const stated = Object.entries({ name, kind, input, output, error, idempotency }).filter(
          ([, value]) => value !== undefined,
        );
        return [this.property(method, service), Object.fromEntries(stated)];
      });
      const specification = service.specification?.().map(toBase64);
      const descriptor = this.descriptorOf(module);
      return runtime.service({
        typeName,
        methods: Object.fromEntries(methods),
        ...(specification && { specification }),
        ...(descriptor && { descriptor }),
      });
    });
  }

  override typeOf(type: Type, module: Module): runtime.Type {
    return typeof type === "string" ? this.#representation.scalar(type, module) : this.#heldAs(type, module).schema;
  }

  protected override property(member: Member, owner: Named): string {
    return (owner as Extension).kind === "extension" ? member.name : this.#representation.property(member, owner);
  }

  protected override descriptorOf(module: Module): runtime.FileDescriptor | undefined {
    if (module.descriptor === undefined || this.#descriptors.has(module)) return this.#descriptors.get(module);
    const fresh = withImports([module], (imported) => !this.#descriptors.has(imported));
    const imports = fresh.map((): runtime.FileDescriptor[] => []);
    fresh.forEach((each, index) =>
      this.#descriptors.set(each, { name: each.source, proto: each.descriptor!, imports: imports[index]! }),
    );
    fresh.forEach((each, index) => {
      for (const imported of importsOf(each)) imports[index]!.push(this.#descriptors.get(imported)!);
    });
    return this.#descriptors.get(module);
  }

  protected override enumValue(value: EnumValue, type: EnumType): runtime.EnumValue {
    const localName = this.#representation.localName(type, value.name);
    return { ...super.enumValue(value, type), ...(localName !== value.name && { localName }) };
  }

  protected override fieldSpec(field: Field, owner: Named): FieldSpec {
    const { key, default: value, piqi } = field;
    const held = (given: unknown): unknown => heldDefault(field, given, owner.module, this.#representation);
    return {
      ...super.fieldSpec(field, owner),
      ...(key && { key: this.#representation.scalar(key, owner.module) }),
      ...(key && this.#representation.objectMaps(owner.module) && { asObject: true }),
      ...(value !== undefined && { default: held(value) }),
      ...(piqi?.flagDefault !== undefined && { piqi: { ...piqi, flagDefault: held(piqi.flagDefault) } }),
    };
  }

  protected override build(definition: Definition): Codec {
    const shipped = this.#representation.isShipped(definition.module)
      ? wellKnownModule(definition.typeName)
      : undefined;
    if (shipped?.schema.kind === definition.kind) return shipped;
    if (definition.kind !== "alias" || !isUnit(definition)) return super.build(definition);
    const fields = (): FieldSpec[] => [this.fieldSpec(definition.fields[0]!, definition)];
    return unitAlias({ ...typeTraits(definition), kind: "alias", fields }) as Codec;
  }

  /** The module through which a file reads and writes a type. */
  #heldAs(type: Definition, module: Module): Codec {
    const form = this.#representation.nativeValues(module) && nativeFormOf(type);
    const message = this.codecOf(type);
    if (!form) return message;
    return cached(this.#natives, type, () => {
      if (form !== "wrapper") return (form === "time" ? nativeTime : nativeJson)(message) as Codec;
      const [value] = (message.schema as runtime.RecordSchema).fields;
      const scalar = (value!.type as runtime.Scalar).replace(/64:.*/, "64") as runtime.Scalar;
      return nativeWrapper(message, this.#representation.scalar(scalar, module));
    });
  }
}
