import { dirname, relative, resolve, sep } from "node:path";
import type { ts } from "ts-morph";
import type { Module, Position } from "#ir";
import { Comments } from "./comments.js";
import { Definitions, type Root } from "./definitions.js";
import { checkFinite } from "./finite.js";
import { exportedBy, isGeneric, markedIn } from "./marked.js";
import { fail, positionOf } from "./place.js";
import { checkSyntax, withImports } from "./project.js";
import type { Declaration } from "./written.js";

export interface ModuleOptions {
  /** The file's path from its import root. */
  readonly source: string;
  readonly out: string;
  readonly warn: (reason: string, at: Position) => void;
  readonly onFile?: ((path: string) => void) | undefined;
}

const ENDING = /(?:\.d)?\.([cm]?)tsx?$/i;

/** The module of one file. It holds every type that the marked ones use, from whichever file, so it stands alone. */
export function moduleOf(
  file: ts.SourceFile,
  program: ts.Program,
  { source, out, warn, onFile }: ModuleOptions,
): Module {
  const checker = program.getTypeChecker();
  const comments = new Comments(warn);
  const visible = withImports(file, checker);
  const visibleSources = visible.filter((each) => each === file || !each.fileName.includes("/node_modules/"));
  for (const each of visibleSources) onFile?.(each.fileName);
  for (const each of visibleSources) checkSyntax(each, program);

  const name = source.replace(ENDING, "");
  const module: Module = { name, source, imports: [], types: [], extensions: [], services: [] };
  const path = relative(resolve(out, dirname(name)), file.fileName).replaceAll(sep, "/");
  const from = (path.startsWith("../") ? path : `./${path}`).replace(ENDING, ".$1js");

  const [here = [], ...elsewhere] = visible.map((each) => markedIn(each, comments));
  const groups = [here, elsewhere.flat()].map((group) => group.filter((node) => !isGeneric(node)));
  const roots = new Map<Declaration, Root>();
  for (const [node, exported] of exportedBy(file, groups.flat(), checker)) {
    roots.set(node, { name: exported === "default" ? node.name.text : exported, imported: { name: exported, from } });
  }

  const definitions = new Definitions(module, roots, groups, { checker, comments, warn });
  definitions.addRoots();
  definitions.ledger.check();
  checkFinite(module.types);
  for (const node of here.filter((each) => !roots.has(each) && !definitions.used.has(each))) {
    const { text } = node.name;
    const reason = isGeneric(node)
      ? `cannot encode the generic type ${text}: mark an alias that gives its arguments`
      : `${text} is marked @piqi, so the file must export it`;
    fail(reason, positionOf(node.name));
  }
  return module;
}
