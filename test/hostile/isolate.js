// Runs a program of this folder in a thread with a small heap, and stops it if one step takes too long.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { bundleSource, root } from "../../scripts/bundle-source.js";

export const HEAP_MB = 256;

export function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Bundles `test/hostile/NAME.ts` with the product's source. The file lasts until `remove` is called. */
export async function bundle(name) {
  const file = join(root, `test/gen/${name}-${process.pid}.mjs`);
  await bundleSource("speed", {
    entryPoints: [`test/hostile/${name}.ts`],
    outfile: file,
    platform: "node",
    packages: "external",
  });
  return { file, remove: () => rmSync(file, { force: true }) };
}

/**
 * The program finds `data` in its `workerData`, with a counter `steps` that it raises at each step. Resolves to
 * `undefined` if it ends by itself, and otherwise to what stopped it. Time is CPU time, so that load does not count.
 */
export function isolated(file, data, { maxSeconds, onMessage }) {
  const steps = new Uint32Array(new SharedArrayBuffer(4));
  const worker = new Worker(file, {
    workerData: { ...data, steps },
    execArgv: [],
    // The stack is that of a main thread.
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB, stackSizeMb: 1.2 },
  });
  let cause;
  let last = { step: 0, at: cpuSeconds() };
  const watch = setInterval(() => {
    if (steps[0] !== last.step || steps[0] === 0) last = { step: steps[0], at: cpuSeconds() };
    if (cpuSeconds() - last.at < maxSeconds) return;
    cause ??= `no end after ${maxSeconds} s`;
    worker.terminate();
  }, 100);
  worker.on("message", onMessage);
  worker.on("error", (error) => {
    cause ??= error.code === "ERR_WORKER_OUT_OF_MEMORY" ? `more than ${HEAP_MB} MB of heap` : (error.stack ?? error);
  });
  return new Promise((resolve) =>
    worker.on("exit", (code) => {
      clearInterval(watch);
      resolve(cause ?? (code === 0 ? undefined : "a promise that never settles"));
    }),
  );
}
