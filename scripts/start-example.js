import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

/** Starts an example by its one command, on a free port. Gives the URL that it prints, and a function that stops it. */
export async function startExample(name) {
  const child = spawn("npm", ["run", "--silent", `example:${name}`], {
    cwd: fileURLToPath(new URL("..", import.meta.url)),
    env: { ...process.env, PORT: "0", npm_config_update_notifier: "false" },
    stdio: ["ignore", "pipe", "inherit"],
    // A process group of its own, so that the server ends with the npm that started it.
    detached: true,
  });
  const exited = once(child, "exit");
  const url = await new Promise((resolve, reject) => {
    let output = "";
    child.stdout.on("data", (chunk) => {
      const found = /Listening on (http:\S+)\. /.exec((output += chunk));
      if (found) resolve(found[1]);
    });
    exited.then(([code]) => reject(new Error(`example:${name} exited with code ${code}\n${output}`)), reject);
  });
  async function stop() {
    process.kill(-child.pid, "SIGTERM");
    await exited;
  }
  return { url, stop };
}
