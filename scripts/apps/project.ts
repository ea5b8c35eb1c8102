import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { environmentIn, execute } from "../packaging/run.js";
import type { App, Project } from "./app.js";
import { installNewestNode } from "./newest-node.js";

/** No tool reports home or looks for updates. */
const QUIET = {
  DO_NOT_TRACK: "1",
  NO_COLOR: "1",
  NO_UPDATE_NOTIFIER: "1",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
  pnpm_config_update_notifier: "false",
  YARN_ENABLE_TELEMETRY: "0",
  NEXT_TELEMETRY_DISABLED: "1",
  DENO_NO_UPDATE_CHECK: "1",
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  // Printing the banner is what looks for an update.
  WRANGLER_HIDE_BANNER: "true",
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
};

const COMMAND_TIMEOUT_MS = 300_000;

function copyFiles(app: App, folder: string): void {
  const here = import.meta.dirname;
  cpSync(join(here, "starters", app.name), folder, { recursive: true });
  cpSync(join(here, "shared/proto"), join(folder, "proto"), { recursive: true });
  const source = join(folder, app.source ?? "src");
  mkdirSync(source, { recursive: true });
  for (const name of app.serves ? ["report.ts", "shop.ts"] : ["report.ts"]) {
    const program = readFileSync(join(here, "shared", name), "utf8");
    writeFileSync(join(source, name), program.replaceAll('_piqi.js"', `_piqi${app.extension}"`));
  }
}

export async function createProject(app: App, place: Pick<Project, "folder" | "tarball" | "url">): Promise<Project> {
  const { folder, url } = place;
  copyFiles(app, folder);
  const env: NodeJS.ProcessEnv = {
    ...environmentIn(folder),
    ...QUIET,
    SHOP_URL: url,
    npm_config_prefer_offline: "true",
  };
  if (app.newestNode) env.PATH = [await installNewestNode(dirname(folder)), env.PATH].join(delimiter);
  const commands: string[] = [];
  return {
    ...place,
    env,
    commands,
    run(command, ...args) {
      commands.push([command, ...args].join(" "));
      return execute(command, args, { cwd: folder, env, timeout: COMMAND_TIMEOUT_MS });
    },
  };
}
