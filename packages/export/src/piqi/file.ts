import {
  SourceError,
  type Declared,
  type Definition,
  type EnumType,
  type Field,
  type Module,
  type RecordType,
  type Type,
} from "#ir";
import { scalarInfo } from "#runtime/core";
import { list, literal, named, printNodes, quoted, writeValue, type Comment, type Node } from "#runtime/formats/piq";
import { Spelling, extensionsOf, namer } from "./names.js";
import { PIQI_SCALARS } from "./scalars.js";

export interface ToPiqiOptions {
  /** Spell `CamelCase` as `camel-case`. */
  readonly normalize?: boolean | undefined;
  /** Write groups as records, whose binary form differs. Default: refuse them. */
  readonly convertGroups?: boolean | undefined;
  /** Called for what Piqi cannot say. */
  readonly onWarning?: ((warning: SourceError) => void) | undefined;
}

/** The .piqi module that reads and writes the same bytes as a module from a .proto file. */
export function toPiqi(module: Module, options: ToPiqiOptions = {}): string {
  return new PiqiFile(module, options).print();
}

function word(label: string, text: string): Node {
  return named(label, literal("word", text));
}

function code(number: number): Node {
  return named("code", literal("int", String(number)));
}

/** Each message is followed by the messages in it, with the entries of its maps among them, and then by its enums. */
function inOrder(types: readonly Definition[]): (Definition | Field)[] {
  const children = new Map<string, Definition[]>();
  for (const type of types) {
    const parent = type.path.slice(0, -1).join(".");
    if (children.has(parent)) children.get(parent)!.push(type);
    else children.set(parent, [type]);
  }
  const byPosition = ({ position: a }: Declared, { position: b }: Declared): number =>
    a && b ? a.line - b.line || a.column - b.column : 0;
  function under(parent: string, maps: readonly Field[]): (Definition | Field)[] {
    const nested = children.get(parent) ?? [];
    const messages = [...nested.filter((type) => type.kind === "record"), ...maps].sort(byPosition);
    const withParts = messages.flatMap((message) =>
      "kind" in message
        ? [
            message,
            ...under(
              message.path.join("."),
              message.fields.filter(({ key }) => key),
            ),
          ]
        : [message],
    );
    return [...withParts, ...nested.filter(({ kind }) => kind === "enum")];
  }
  return under("", []);
}

/** Whether a value of `type` is, or must hold, one of `other`. */
function requires(type: Type, other: RecordType): boolean {
  const needed = new Set([type]);
  for (const next of needed) {
    if (typeof next === "string" || next.kind !== "record") continue;
    for (const field of next.fields) if (field.mode === "required") needed.add(field.type);
  }
  return needed.has(other);
}

class PiqiFile {
  readonly #module: Module;
  readonly #options: ToPiqiOptions;
  readonly #spelling: Spelling;
  readonly #imports = new Map<Module, string>();
  readonly #importName = namer();
  readonly #comments: Comment[] = [];

  constructor(module: Module, options: ToPiqiOptions) {
    this.#module = module;
    this.#options = options;
    this.#spelling = new Spelling(options.normalize === true);
  }

  print(): string {
    const module = this.#module;
    for (const imported of module.imports) this.#import(imported);
    for (const extension of module.extensions) {
      if (extension.extendee.module === module) continue;
      const what = `extension "${extension.typeName}" is left out`;
      this.#options.onWarning?.(
        this.#fault(`${what}: Piqi cannot extend the imported "${extension.extendee.typeName}"`, extension),
      );
    }
    const types = inOrder(module.types).map((type) =>
      !("kind" in type)
        ? this.#entry(type)
        : type.kind === "enum"
          ? this.#enum(type)
          : this.#record(type as RecordType),
    );
    const imports = [...this.#imports].map(([{ name: path }, name]) =>
      named("import", list([word("module", path), ...(`/${path}`.endsWith(`/${name}`) ? [] : [word("name", name)])])),
    );
    const head = module.package ? [named("protobuf-package", quoted(module.package))] : [];
    return printNodes([...head, ...imports, ...types], this.#comments);
  }

  #fault(reason: string, { position }: Declared = {}): SourceError {
    return new SourceError(reason, position ?? { file: this.#module.source });
  }

  /** A type may come from a file that is imported only by another's `import public`, so any use adds the import. */
  #import(module: Module): string {
    if (!/^([\w.-]+\/)*[a-zA-Z][\w.-]*$/.test(module.name)) {
      throw this.#fault(`the import ${JSON.stringify(module.source)} has no valid Piqi module name; rename that file`);
    }
    const local = module.name.slice(module.name.lastIndexOf("/") + 1).replace(/[_.]/g, "-");
    if (!this.#imports.has(module)) this.#imports.set(module, this.#importName(local));
    return this.#imports.get(module)!;
  }

  #reference(type: Type): string {
    if (typeof type === "string") return PIQI_SCALARS[scalarInfo(type).base];
    const name = this.#spelling.of(type, type.module);
    return type.module === this.#module ? name : `${this.#import(type.module)}/${name}`;
  }

  /** `.label [ items ]`, below its comment. The printer places a comment by offset, so each line counts as one. */
  #item(label: string, { doc }: Declared, items: () => Node[]): Node {
    for (const line of doc?.split(/\r\n?|\n/) ?? []) {
      const text = `% ${line.replace(/\p{Cc}/gu, " ")}`.trimEnd();
      this.#comments.push({ at: this.#comments.length, text, trailing: false, blankBefore: false, blankAfter: false });
    }
    const at = this.#comments.length;
    return named(label, list(items()), at);
  }

  #record(type: RecordType): Node {
    const spell = (declaration: Definition | Field): string => this.#spelling.of(declaration, this.#module);
    const fields = [...type.fields, ...extensionsOf(type).map(({ field }) => field)];
    return this.#item("record", type, () => [
      word("name", spell(type)),
      ...fields.map((field) => this.#field(this.#finite(field, type), spell(field))),
    ]);
  }

  #entry(map: Field): Node {
    const key = this.#field({ name: "key", number: 1, mode: "optional", type: map.key! }, "key");
    const value = this.#field({ name: "value", number: 2, mode: "optional", type: map.type }, "value");
    return named("record", list([word("name", this.#spelling.entryOf(map)), key, value]));
  }

  /** Protobuf lets a message require itself. Piqi refuses that as an infinite type. */
  #finite(field: Field, owner: RecordType): Field {
    if (field.mode !== "required" || !requires(field.type, owner)) return field;
    const reason = `required field "${field.name}" leads back to its own message, so it is written as optional`;
    this.#options.onWarning?.(this.#fault(reason, field));
    return { ...field, mode: "optional" };
  }

  #field(field: Field, name: string): Node {
    if (field.delimited) {
      const group = `field "${field.name}" is a group, which Piqi lacks`;
      if (!this.#options.convertGroups) throw this.#fault(`${group} (--convert-groups writes it as a record)`, field);
      this.#options.onWarning?.(this.#fault(`${group}: as a record it has another binary form`, field));
    }
    const { mode } = field;
    return this.#item("field", field, () => [
      word("name", name),
      word("type", mode === "map" ? this.#spelling.entryOf(field) : this.#reference(field.type)),
      ...(mode === "required" ? [] : [named(mode === "map" || mode === "repeated" ? "repeated" : "optional")]),
      // Piqi gives no default to a required field, which is always there.
      ...(field.default === undefined || mode === "required"
        ? []
        : [named("default", this.#value(field.type, field.default))]),
      code(field.number),
      ...(field.packed ? [named("protobuf-packed")] : []),
    ]);
  }

  #value(type: Type, value: unknown): Node {
    // Piq writes a large one in hexadecimal, which `piqi` does not read as a default.
    if (typeof value === "bigint") return literal("int", String(value));
    if (typeof type === "string") return writeValue(type, value);
    return named(
      this.#spelling.of(
        (type as EnumType).values.find(({ name }) => name === value)!,
        type.module,
      ),
    );
  }

  #enum(type: EnumType): Node {
    const scope = type.path.slice(0, -1);
    return this.#item("enum", type, () => [
      word("name", this.#spelling.of(type, this.#module)),
      ...type.values.map((value) =>
        this.#item("option", value, () => [
          word("name", this.#spelling.of(value, this.#module)),
          code(value.number),
          // Back in a .proto the enum is no longer nested, and its values share the file's scope.
          ...(scope.length === 0
            ? []
            : [
                named(
                  "protobuf-name",
                  quoted(this.#spelling.join([...scope, this.#spelling.of(value, this.#module)]).replaceAll("-", "_")),
                ),
              ]),
        ]),
      ),
    ]);
  }
}
