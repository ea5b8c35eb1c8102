// Where contenders run: a Node process or a Chromium page each. Both answer `ask(method, argument)`.
import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { entryOf } from "./prepare.js";

export async function inNode(name) {
  const child = fork(join(import.meta.dirname, "worker.js"), [entryOf(name)]);
  child.on("exit", (code) => {
    if (code) throw new Error(`${name} failed`);
  });
  await once(child, "message");
  return {
    async ask(method, argument) {
      child.send([method, argument]);
      return (await once(child, "message"))[0];
    },
    stop: () => child.kill(),
  };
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
  return {
    ask: (...request) => page.evaluate(([method, argument]) => globalThis.stopwatch[method](argument), request),
    stop: () => browser.close(),
  };
}
