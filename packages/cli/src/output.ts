import { once } from "node:events";
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileError } from "./report.js";

/** Writes a piece of output. Await it, so that a slow reader holds the program back; pass large pieces. */
export type Write = (data: string | Uint8Array) => Promise<void> | void;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

async function writeStdout(data: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(data)) await once(process.stdout, "drain");
}

/**
 * Lets `produce` write to a file, or to the standard output for `-`.
 * A file is replaced only once `produce` has succeeded: an error, a full disk or a signal leaves the old one whole.
 */
export async function withOutput(path: string, produce: (write: Write) => Promise<void> | void): Promise<void> {
  if (path === "-") return produce(writeStdout);

  function attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw fileError(path, "write", error);
    }
  }

  async function fill(file: string, flags: string, old?: fs.Stats): Promise<void> {
    const fd = attempt(() => fs.openSync(file, flags));
    try {
      if (old !== undefined) attempt(() => fs.fchmodSync(fd, old.mode));
      await produce((data) => attempt(() => fs.writeFileSync(fd, data)));
    } finally {
      attempt(() => fs.closeSync(fd));
    }
  }

  const old = attempt(() => fs.statSync(path, { throwIfNoEntry: false }));
  // A device or a pipe cannot be replaced.
  if (old !== undefined && !old.isFile()) return fill(path, "w");

  const target = old === undefined ? path : attempt(() => fs.realpathSync(path));
  const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}.tmp`);
  function discard(): void {
    fs.rmSync(draft, { force: true });
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
  function interrupt(signal: NodeJS.Signals): void {
    discard();
    process.kill(process.pid, signal);
  }
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    await fill(draft, "wx", old);
    // A signal that came during the writing is handled here, while its listener is still there.
    await new Promise(setImmediate);
    attempt(() => fs.renameSync(draft, target));
  } finally {
    discard();
  }
}

/** `withOutput` for output that is already whole. */
export function writeOutput(path: string, data: string | Uint8Array): Promise<void> {
  return withOutput(path, (write) => write(data));
}
