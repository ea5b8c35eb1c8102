import {
  resolve,
  runtimeTypeOf,
  type Definition,
  type EnumValue,
  type Field,
  type Method,
  type Module,
  type Type,
} from "#ir";
import { BUILTINS, builtinDefinition } from "#piqi";
import { piqiName } from "#runtime/core";
import { piq } from "#runtime/formats/piq";

/** The name of a type within its module. */
function nameOf(type: Type): string {
  return [...BUILTINS].find(([, builtin]) => builtin === type)?.[0] ?? (type as Definition).path.at(-1)!;
}

/** To Piqi, a record's flag is an optional boolean. */
function withoutFlag(field: Field): Field {
  return field.mode === "flag" ? { ...field, mode: "optional", default: false } : field;
}

function spelling(member: Field | EnumValue): string {
  const letter = member.piqi?.getoptLetter;
  const value = "type" in member && member.mode !== "flag" ? ` <${nameOf(member.type)}>` : "";
  return `${letter === undefined ? "" : `-${letter}, `}--${piqiName(member)}${value}`;
}

function presence({ mode, type, default: value }: Field): string {
  const count = mode === "required" ? "" : mode === "repeated" ? " (repeated)" : " (optional)";
  if (value === undefined) return count;
  const schema = runtimeTypeOf(typeof type === "string" ? builtinDefinition(nameOf(type))! : type);
  const text = piq.gen(schema, value, { pretty: true, typed: false }).trim();
  return `${count} (default = ${text.includes("\n") ? "..." : text})`;
}

/** One line for each member, with their descriptions in a column. */
function table<Member extends Field | EnumValue>(
  members: readonly Member[],
  note?: (member: Member) => string,
): string {
  const described = members.filter(({ piqi }) => piqi?.getoptDoc !== undefined);
  const width = described.reduce((widest, member) => Math.max(widest, spelling(member).length), 0) + 4;
  const lines = members.map((member) => {
    const doc = member.piqi?.getoptDoc;
    return `    ${doc === undefined ? spelling(member) : spelling(member).padEnd(width) + doc}${note?.(member) ?? ""}`;
  });
  return `\n\n${lines.join("\n")}`;
}

/** The options of a variant or an enum. */
function choices(type: Type): string | undefined {
  const target = resolve(type);
  if (typeof target === "string") return undefined;
  return target.kind === "enum" ? table(target.values) : target.kind === "variant" ? table(target.fields) : undefined;
}

function describeInput(input: Definition): string {
  const name = `<${input.kind === "alias" ? nameOf(input.fields[0]!.type) : "input"}>`;
  const target = resolve(input);
  const options = choices(target);
  if (options !== undefined) return `${name}, which is one of:${options}`;
  if (typeof target === "string" || target === BUILTINS.get("piqi-any")) return name;
  const { kind, fields } = target as Exclude<Definition, { kind: "enum" }>;
  if (kind === "list") {
    const item = `<${nameOf(fields[0]!.type)}>`;
    const itemOptions = choices(fields[0]!.type);
    return `[${item} ...]${itemOptions === undefined ? "" : `, where ${item} is one of:${itemOptions}`}`;
  }
  if (fields.length === 0) return "";
  return `${name}, which ${fields.length === 1 ? "is" : "is a combination of"}:${table(fields.map(withoutFlag), presence)}`;
}

function describe({ name, input }: Method): string {
  const usage = input && describeInput(input);
  return `  ${name}${usage ? ` -- ${usage}` : ""}\n\n`;
}

/** How to call each function of a module from the command line. Those that take no input come first. */
export function functionHelp(module: Module): string {
  const methods = module.services.flatMap((service) => service.methods);
  if (methods.length === 0) return "\nThe service has no functions.\n\n";
  const ordered = [...methods.filter(({ input }) => !input), ...methods.filter(({ input }) => input)];
  return `\nPiqi-RPC functions (use -p flag for more details):\n\n${ordered.map(describe).join("")}`;
}
