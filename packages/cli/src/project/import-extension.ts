import type { Choice } from "./choice.js";
import { scriptsOf, toolIn, type Project } from "./project.js";
import { DENO, LITERAL_RESOLVERS, TYPESCRIPT } from "./tools.js";
import type { Tsconfig } from "./tsconfig.js";

type Extension = "js" | "none" | "ts";

/** `node main.ts`, with no loader that compiles it. */
function stripsTypes(script: string): boolean {
  if (/--experimental-(strip|transform)-types/.test(script)) return true;
  const runsTypeScript = /(^|[\s;&|])node\s[^;&|]*\.[cm]?ts["']?(\s|$)/.test(script);
  return runsTypeScript && !/\s(-r|--require|--import|--(experimental-)?loader)\b|\b(tsx|ts-node)\s/.test(script);
}

/** What the project's files show. */
interface Habits {
  /** One that imports a .ts file by that name. */
  readonly importer?: string | undefined;
  /** Whether there is generated code, which a mere guess must not change. */
  readonly hasOutput?: boolean;
}

/** How the .ts files of this project must import each other. */
export function chooseImportExtension(
  project: Project,
  tsconfig: Tsconfig | undefined,
  { importer, hasOutput }: Habits = {},
): Choice<Extension> {
  const choose = (value: Extension, reason: string): Choice<Extension> => ({ key: "importExtension", value, reason });
  const { module, moduleResolution, allowImportingTsExtensions, rewriteRelativeImportExtensions } =
    tsconfig?.options ?? {};
  const allowsTs = allowImportingTsExtensions === true || rewriteRelativeImportExtensions === true;
  const needsExtension =
    project.manifest.type === "module" && /^node(next|1[6-9]|[2-9]\d)$/i.test(moduleResolution ?? module ?? "");
  const resolver = toolIn(project, LITERAL_RESOLVERS);

  if (toolIn(project, [DENO])) return choose("ts", "Deno imports a file by its real name");
  if (scriptsOf(project).some(stripsTypes)) {
    const advice = tsconfig && !allowsTs ? `; for tsc, set rewriteRelativeImportExtensions in ${tsconfig.file}` : "";
    if (resolver === undefined || allowsTs || needsExtension || tsconfig === undefined) {
      return choose("ts", `a script runs .ts files in Node, which imports a file by its real name${advice}`);
    }
  }
  if (resolver !== undefined && !needsExtension) return choose("none", `${resolver} does not find a.ts by "./a.js"`);
  if (allowsTs) return choose("ts", `${tsconfig!.file} allows "./a.ts", which Node's type stripping needs`);
  if (resolver !== undefined) {
    const setting = resolver === "Jest" ? "moduleNameMapper" : "resolve.extensionAlias";
    const advice = `${resolver} must map it to a.ts (${setting}), as for your own files`;
    return choose("js", `${tsconfig!.file} demands "./a.js" in ES modules; ${advice}`);
  }
  if (importer !== undefined) return choose("ts", `${importer} imports a .ts file by its real name`);
  if (tsconfig === undefined && !hasOutput && !toolIn(project, [TYPESCRIPT])) {
    return choose("ts", "no compiler is set up, and whatever runs .ts files directly finds them by their real names");
  }
  return choose("js", 'tsc, tsx, Vite, esbuild and Bun find a.ts by "./a.js", and compiled code needs that ending');
}
