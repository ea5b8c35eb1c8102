import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Project } from "./app.js";

const START_TIMEOUT_MS = 60_000;

/**
 * Starts an app's own server, calls `use` with its address, and ends it.
 * The server chooses a free port on loopback, which is the first group of `portPattern` in what it prints.
 */
export async function whileListening(
  { folder, env }: Project,
  [command, ...args]: readonly [string, ...string[]],
  portPattern: RegExp,
  use: (url: string) => Promise<void>,
): Promise<void> {
  const child = spawn(command, args, { cwd: folder, env, stdio: ["ignore", "pipe", "pipe"] });
  const ended = once(child, "close");
  let printed = "";
  const listening = new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding("utf8").on("data", (text: string) => {
        printed += text;
        const port = portPattern.exec(printed)?.[1];
        if (port !== undefined) resolve(port);
      });
    ended.then(() => reject(new Error("it ended")), reject);
    setTimeout(() => reject(new Error("it named no port")), START_TIMEOUT_MS).unref();
  });
  try {
    await use(`http://127.0.0.1:${await listening}`);
  } catch (error) {
    throw new Error(`${command}: ${(error as Error).message}\n${printed}`, { cause: error });
  } finally {
    if (child.kill("SIGKILL")) await ended;
  }
}
