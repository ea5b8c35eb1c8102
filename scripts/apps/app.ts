export interface Output {
  readonly stdout: string;
  readonly stderr: string;
}

/** A starter's files in a temporary folder, with the schemas and the shared program. */
export interface Project {
  readonly folder: string;
  /** The packed piqits. */
  readonly tarball: string;
  /** The Twirp server, which also serves the folder's files. Programs find it in $SHOP_URL. */
  readonly url: string;
  readonly env: NodeJS.ProcessEnv;
  /** The commands that have been run, for holding the recipe to them. */
  readonly commands: readonly string[];
  run(command: string, ...args: string[]): Promise<Output>;
}

/** One toolchain. Its starter is the folder of that name in starters/. */
export interface App {
  readonly name: string;
  /** The heading of its section in docs/toolchains.md. */
  readonly recipe: string;
  /** How its users end a relative import. The shared program is rewritten to that; generated code is not. */
  readonly extension: "" | ".js" | ".ts";
  /** Where its starter keeps the source, if not in src/. */
  readonly source?: string;
  /** Left out by --quick. */
  readonly slow?: boolean;
  /** Runs on the newest LTS Node, and not on the one that runs this script. */
  readonly newestNode?: boolean;
  /** Whether it also gets shared/shop.ts, to serve. */
  readonly serves?: boolean;
  /** Installs, generates, builds and runs, and throws if anything is amiss. */
  check(project: Project): Promise<void>;
}
