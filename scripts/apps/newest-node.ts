import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { run } from "../packaging/run.js";

const VERSION = "26.10.0";

/** The folder with the newest LTS Node: this one's if it is as new, or else conda-forge's, installed under `scratch`. */
export async function installNewestNode(scratch: string): Promise<string> {
  if (parseInt(process.versions.node) >= parseInt(VERSION)) return dirname(process.execPath);
  const prefix = join(scratch, "newest-node");
  const bin = join(prefix, "bin");
  if (existsSync(join(bin, "node"))) return bin;
  try {
    const channel = ["--override-channels", "--channel", "conda-forge"];
    await run(scratch, "micromamba", "create", "--yes", "--prefix", prefix, ...channel, `nodejs=${VERSION}`);
  } catch (error) {
    const advice = `Run the script with Node ${parseInt(VERSION)}, or put micromamba on the PATH.`;
    throw new Error(`Node ${VERSION} could not be installed. ${advice}\n${(error as Error).message}`, { cause: error });
  }
  return bin;
}
