// Piqi-light: a module's own declarations, in a notation that is only for reading.
import { printNode } from "#runtime/formats/piq";
import {
  ROLES,
  membersOf,
  type ExtendDecl,
  type FunctionDecl,
  type MemberDecl,
  type ModuleDecl,
  type Typedef,
  type Unread,
} from "./declarations.js";
import type { Default } from "./defaults.js";
import { languageSchema } from "./language.js";
import { valueNode } from "./print.js";
import { readDeclaration } from "./read.js";

type Defaults = ReadonlyMap<Unread, Default>;

const MARKS = { required: "-", optional: "?", repeated: "*" };

/** The items on the lines below, one level in. With no items it is one line of spaces, as `piqi light` prints it. */
function below(items: readonly string[]): string {
  return `\n${items.join("\n")}`.replaceAll("\n", "\n    ");
}

function nameAndType({ name, type }: MemberDecl): string {
  return [name ?? [], type === undefined ? [] : `${type}()`].flat().join(" :: ");
}

function field(member: MemberDecl, defaults: Defaults): string {
  const value = member.default && printNode(valueNode(member.default, defaults));
  const initial = value === undefined ? "" : value.includes("\n") ? ` =${below([value])}` : ` = ${value}`;
  return `${MARKS[member.mode ?? "required"]} ${nameAndType(member)}${initial}`;
}

function option(member: MemberDecl): string {
  return `| ${nameAndType(member)}`;
}

/** What follows the `=`. */
function body({ case: kind, value }: Typedef, defaults: Defaults): string {
  if (kind === "list") return ` [ ${value.type}() ]`;
  if (kind === "alias")
    return value.type === undefined
      ? ` .${value.piqiType === "any" ? "piqi-any" : value.piqiType}`
      : ` ${value.type}()`;
  if (kind !== "record") return below(membersOf(value).map(option));
  return `\n  {${below(membersOf(value).map((member) => field(member, defaults)))}\n  }`;
}

/** Only fields and options that are added to types are shown. */
function extension({ what, with: entries, piqiAny }: ExtendDecl, defaults: Defaults): string[] {
  const names = what.filter((target) => target.case === "typedef" || target.case === "name").map(({ value }) => value);
  if (names.length === 0) return [];
  const members = [...entries, ...piqiAny].flatMap(({ node, place }) => {
    if (node?.kind !== "named" || (node.text !== "field" && node.text !== "option")) return [];
    // Loading the module has already said all there is to warn of.
    const silent = { strict: false, warn: () => undefined };
    const member = readDeclaration(languageSchema(node.text), node.value, place.source, silent) as MemberDecl;
    return [node.text === "field" ? field(member, defaults) : option(member)];
  });
  return members.length === 0 ? [] : [`extend ${names.join(" ")}${below(members)}`];
}

function signature(func: FunctionDecl, defaults: Defaults): string {
  const parameters = ROLES.flatMap((role) => {
    const parameter = func[role];
    if (parameter === undefined) return [];
    return [`${role} =${parameter.case === "name" ? ` ${parameter.value}()` : body(parameter, defaults)}`];
  });
  return `function ${func.name}${below(parameters)}`;
}

export function light(module: ModuleDecl, defaults: Defaults): string {
  return [
    module.module === undefined ? "" : `module ${module.module}`,
    module.import
      .map(({ module: path, name }) => `import ${path}${name === undefined ? "" : ` as ${name}`}`)
      .join("\n"),
    module.include.map(({ module: path }) => `include ${path}`).join("\n"),
    ...module.typedef.map((typedef) => `type ${typedef.value.name} =${body(typedef, defaults)}`),
    ...module.extend.flatMap((entry) => extension(entry, defaults)),
    ...module.function.map((func) => signature(func, defaults)),
  ]
    .map((paragraph) => paragraph && `${paragraph}\n\n`)
    .join("");
}
