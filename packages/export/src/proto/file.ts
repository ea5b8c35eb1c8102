import {
  SourceError,
  isField,
  membersOf,
  resolve,
  type Declared,
  type Definition,
  type EnumType,
  type Field,
  type Module,
  type RecordType,
} from "#ir";
import { fitsScalar, lowerCamel, scalarInfo, type Scalar } from "#runtime/core";
import { literal, quote } from "./literal.js";
import {
  DOTTED,
  References,
  checked,
  definitionName,
  isPiqi,
  memberName,
  protoPath,
  scalarName,
  wrappedName,
} from "./names.js";
import { HEADERS, encodingOptions, isOpen, labelOf, syntaxFor, type Syntax } from "./syntax.js";

export interface ToProtoOptions {
  /** Put an enum's name before its values' where they would clash. Default: only if the module is not from a .piqi file. */
  readonly prefixEnums?: boolean | undefined;
  /** Called for what a .proto cannot say. */
  readonly onWarning?: ((warning: SourceError) => void) | undefined;
}

interface Context {
  readonly warn: (reason: string, about: Declared) => void;
  readonly module: Module;
  readonly syntax: Syntax;
  readonly references: References;
}

/** The .proto file whose messages have the same binary form as the module's types. */
export function toProto(module: Module, options: ToProtoOptions = {}): string {
  const references = new References(module, options.prefixEnums === true);
  // An alias repeats its target's fields, but not the warnings about them.
  const warned = new Set<Declared>();
  function warn(reason: string, about: Declared): void {
    if (!warned.has(about)) options.onWarning?.(new SourceError(reason, about.position));
    warned.add(about);
  }
  const context = { warn, module, references, syntax: syntaxFor(module) };
  const scope = references.scopeOf(module);
  const definitions = module.types
    .filter((type) => scope.isDeclared(type))
    .map((type) => `${[...comment(type, context), ...definition(type, context)].join("\n")}\n`);
  const imports = new Set([
    ...(references.usesAny ? ["piqi.org/piqi.piqi.proto"] : []),
    ...references.imports,
    ...(isPiqi(module) ? module.imports.map(protoPath) : []),
  ]);
  const head = [
    HEADERS[context.syntax],
    ...(module.package === undefined ? [] : [`package ${checked(module.package, {}, DOTTED)};`]),
    ...(module.protoCustom ?? []),
  ];
  return [
    head.map((line) => `${line}\n\n`).join(""),
    [...imports].map((path) => `import ${quote(path)};\n`).join(""),
    `\n${definitions.join("\n")}\n`,
  ].join("");
}

/** `piqi to-proto` writes no comments, and its output is kept as it is. */
function comment({ doc }: Declared, { module }: Context): string[] {
  if (doc === undefined || isPiqi(module)) return [];
  return doc.split(/\r\n?|\n/).map((line) => `// ${line.replace(/\p{Cc}/gu, " ")}`.trimEnd());
}

function block(head: string, lines: readonly string[]): string[] {
  return [`${head} {`, ...lines.map((line) => `    ${line}`), "}"];
}

function definition(type: Definition, context: Context): string[] {
  const name = definitionName(type);
  const target = resolve(type);
  const wrapper = (typeName: string): string =>
    `${{ proto2: "required ", proto3: "optional ", 2023: "" }[context.syntax]}${typeName} ${wrappedName(type)} = 1;`;
  if (type.kind === "enum") {
    const lines = enumeration(type, context);
    if (!context.references.scopeOf(type.module).parameters.has(type)) return lines;
    return block(`message ${name}`, [...lines.slice(0, -1), "};", wrapper(name)]);
  }
  if (typeof target === "string" || target.kind === "enum") {
    return block(`message ${name}`, [wrapper(context.references.to(type))]);
  }
  // Protobuf has no aliases: one of a message repeats the message under its own name.
  const custom = target.protoCustom ?? [];
  // `piqi to-proto` leaves an indented line in an empty message.
  if (target.fields.length + custom.length === 0 && isPiqi(context.module)) return block(`message ${name}`, [""]);
  if (target.kind === "record") return block(`message ${name}`, [...recordBody(target, context), ...custom]);
  const oneof = target.kind === "variant" ? target.protoOneof : undefined;
  const options = target.fields.flatMap((field) =>
    declaration(field, context, oneof === undefined ? "option" : "oneof"),
  );
  const body = [...options, ...custom];
  return block(`message ${name}`, oneof === undefined ? body : block(`oneof ${checked(oneof, target)}`, body));
}

function recordBody(record: RecordType, context: Context): string[] {
  return membersOf(record).flatMap((member) => {
    if (isField(member)) return declaration(member, context, "field");
    const cases = record.fields.filter((field) => field.oneof === member);
    const lines = cases.flatMap((field) => declaration(field, context, "oneof"));
    return [...comment(member, context), ...block(`oneof ${memberName(member)}`, lines)];
  });
}

function declaration(field: Field, context: Context, place: "field" | "option" | "oneof"): string[] {
  const { syntax, references, module } = context;
  const target = resolve(field.type);
  const lacksZero = typeof target !== "string" && target.kind === "enum" && target.values[0]?.number !== 0;
  if (field.key !== undefined && lacksZero) return mapAsEntries(field, field.key, context);
  const label = place === "oneof" ? "" : labelOf(field, syntax);
  const value = references.to(field.type, label !== "");
  const type = field.key === undefined ? value : `map<${scalarName(field.key)}, ${value}>`;
  const options = [
    ...(place === "field" ? defaultOption(field, value, context) : []),
    ...encodingOptions(field, syntax),
    ...(field.jsonName === undefined ? [] : [`json_name = ${quote(field.jsonName)}`]),
    ...(field.deprecated && !isPiqi(module) ? ["deprecated = true"] : []),
  ];
  const suffix = options.length === 0 ? "" : ` [${options.join(", ")}]`;
  return [...comment(field, context), `${label}${type} ${memberName(field)} = ${field.number}${suffix};`];
}

/** protoc takes an enum as a map's values only if it starts with zero. A list of entries has the same bytes. */
function mapAsEntries(map: Field, key: Scalar, context: Context): string[] {
  const name = `${lowerCamel(`_${memberName(map)}`)}Entry`;
  const entry = [
    ...declaration({ name: "key", number: 1, mode: "optional", type: key }, context, "field"),
    ...declaration({ name: "value", number: 2, mode: "optional", type: map.type }, context, "field"),
  ];
  return [
    ...block(`message ${name}`, entry),
    ...comment(map, context),
    `repeated ${name} ${memberName(map)} = ${map.number};`,
  ];
}

/** `written` is the field's type as the .proto names it. */
function defaultOption(field: Field, written: string, { syntax, references, warn }: Context): string[] {
  if (field.mode === "flag") return syntax === "proto2" ? ["default = false"] : [];
  if (field.default === undefined) return [];
  const type = resolve(field.type);
  // Piqi's `int` and `uint` hold more than the types that stand for them here.
  const isNarrowed = (type === "int" || type === "uint") && (written === "sint32" || written === "uint32");
  if (isNarrowed && !fitsScalar(scalarInfo(written), field.default)) {
    warn(`the default of "${field.name}" is left out: it does not fit ${written} (use int64 or uint64)`, field);
    return [];
  }
  if (typeof type === "string") return [`default = ${literal(field.default, scalarName(type))}`];
  const value = type.kind === "enum" ? type.values.find(({ name }) => name === field.default) : undefined;
  if (type.kind === "enum" && value !== undefined) {
    return [`default = ${references.scopeOf(type.module).valueName(type, value)}`];
  }
  warn(`the default of "${field.name}" is left out: .proto has no structured defaults`, field);
  return [];
}

function enumeration(type: EnumType, context: Context): string[] {
  const name = definitionName(type);
  const scope = context.references.scopeOf(type.module);
  if (scope.clashes.has(type) && !scope.prefixes) {
    const reason = `protoc will refuse enum "${name}", since the name "${scope.clashes.get(type)}" is taken`;
    context.warn(`${reason} (give the enum a .protobuf-prefix, or pass --prefix-enums)`, type);
  }
  const custom = type.protoCustom ?? [];
  const aliased = new Set(type.values.map(({ number }) => number)).size < type.values.length;
  return block(`enum ${name}`, [
    ...(context.syntax === "2023" && !isOpen(type) ? ["option features.enum_type = CLOSED;"] : []),
    ...(aliased && !custom.some((text) => text.includes("allow_alias")) ? ["option allow_alias = true;"] : []),
    ...type.values.flatMap((value) => [
      ...comment(value, context),
      `${scope.valueName(type, value)} = ${value.number};`,
    ]),
    ...custom,
  ]);
}
