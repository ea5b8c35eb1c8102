// Where contenders run: a Node process or a Chromium page each. Both answer `ask(method, argument)`.
import { fork, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { entryOf } from "./prepare.js";

/**
 * The cores of a virtual machine can differ in speed by half, and a process tends to stay on one. So where `taskset`
 * exists, each contender's main thread goes on the same core. Its compiler and collector threads stay free.
 */
function pin(pid) {
  spawnSync("taskset", ["--cpu-list", "--pid", "0", String(pid)]);
}

/**
 * Pauses a contender between its turns. Otherwise its collector's threads work on into the next contender's turn, and
 * can halve that one's speed.
 * @template {{ ask(method: string, argument: unknown): Promise<unknown>, stop(): unknown }} Host
 * @param {number[]} pids
 * @param {Host} host
 * @returns {Host}
 */
function pausedBetweenTurns(pids, host) {
  if (process.platform === "win32") return host;
  const signal = (name) => pids.forEach((pid) => process.kill(pid, name));
  return {
    async ask(method, argument) {
      signal("SIGCONT");
      const answer = await host.ask(method, argument);
      signal("SIGSTOP");
      return answer;
    },
    stop() {
      signal("SIGCONT");
      return host.stop();
    },
  };
}

export async function inNode(name) {
  const child = fork(join(import.meta.dirname, "worker.js"), [entryOf(name)]);
  child.on("exit", (code) => {
    if (code) throw new Error(`${name} failed`);
  });
  await once(child, "message");
  pin(child.pid);
  return pausedBetweenTurns([child.pid], {
    async ask(method, argument) {
      child.send([method, argument]);
      return (await once(child, "message"))[0];
    },
    stop: () => child.kill(),
  });
}

export async function inChromium(name) {
  const contents = `
    import operations from ${JSON.stringify(entryOf(name))};
    import { createStopwatch } from "./stopwatch.js";
    globalThis.stopwatch = createStopwatch(operations, (bytes) => new Uint8Array(bytes));`;
  const stdin = { contents, resolveDir: import.meta.dirname };
  const [{ text }] = buildSync({ stdin, bundle: true, write: false, logLevel: "error" }).outputFiles;
  const { launchChromium } = await import("../../test/support/chromium.js");
  const browser = await launchChromium();
  const page = await browser.newPage();
  await page.addScriptTag({ content: text });
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const renderers = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  renderers.forEach(pin);
  return pausedBetweenTurns(renderers, {
    ask: (...request) => page.evaluate(([method, argument]) => globalThis.stopwatch[method](argument), request),
    stop: () => browser.close(),
  });
}
