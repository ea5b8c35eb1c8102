import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Lends `use` an empty folder. A signal that would end the program waits until the folder is gone. */
export function withScratchFolder<T>(use: (folder: string) => T): T {
  const held = SIGNALS.filter((signal) => process.listenerCount(signal) === 0);
  const raise = (signal: NodeJS.Signals): void => void process.kill(process.pid, signal);
  for (const signal of held) process.once(signal, raise);
  let folder: string | undefined;
  try {
    return use((folder = mkdtempSync(join(tmpdir(), "piqits-"))));
  } finally {
    if (folder !== undefined) rmSync(folder, { recursive: true, force: true });
    // Node hears of signals when it polls, and it always polls between two immediates.
    setImmediate(() => setImmediate(() => held.forEach((signal) => process.off(signal, raise))));
  }
}
