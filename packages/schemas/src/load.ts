import { SourceError, type Module } from "#ir";

export interface LoadOptions {
  /** Where imports are looked for, and what output paths are relative to. Default: the current folder. */
  readonly includes?: readonly string[] | undefined;
  /** Also read `NAME.ts.piqi` beside each .piqi module, and name modules by their paths. */
  readonly typescript?: boolean | undefined;
  /** The folder that code is generated into, from which it imports the types of a .ts file. Default: the current one. */
  readonly out?: string | undefined;
  readonly onWarning?: ((warning: SourceError) => void) | undefined;
  /** Hears the path of each file that was read, imports included. */
  readonly onFile?: ((path: string) => void) | undefined;
}

type FrontEnd = (files: string[], options: LoadOptions) => Promise<Module[]>;

/** By file ending. Each is loaded only if a file needs it. */
const FRONT_ENDS: readonly (readonly [RegExp, FrontEnd])[] = [
  [/\.proto$/i, async (files, options) => (await import("#proto")).compileProto(files, options)],
  [/\.piqi$/i, loadPiqi],
  [/\.[cm]?tsx?$/i, async (files, options) => (await import("#derive")).deriveModules(files, options)],
];

async function loadPiqi(
  files: string[],
  { includes = [], typescript = false, onWarning, onFile }: LoadOptions,
): Promise<Module[]> {
  const { PiqiLoader } = await import("#piqi");
  const loader = new PiqiLoader({ includes, typescript, onWarning, piqiPath: process.env.PIQI_PATH });
  // A glob catches the annotations too, which their module includes.
  const modules = files.filter((file) => !(typescript && /\.ts\.piqi$/i.test(file)));
  try {
    return modules.map((file) => loader.loadFile(file));
  } finally {
    if (onFile) for (const file of loader.files) onFile(file);
  }
}

/** The IR of schema files, in whichever language: one module for each. Their imports hang from them. */
export async function loadSchemas(files: readonly string[], options: LoadOptions = {}): Promise<Module[]> {
  const unknown = files.find((file) => !FRONT_ENDS.some(([ending]) => ending.test(file)));
  if (unknown !== undefined) throw new SourceError("expected a .proto, .piqi or .ts file", { file: unknown });
  const modules: Module[] = [];
  for (const [ending, load] of FRONT_ENDS) {
    const matching = files.filter((file) => ending.test(file));
    if (matching.length > 0) modules.push(...(await load(matching, options)));
  }
  return modules;
}
