import { once } from "node:events";
import * as fs from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { isatty } from "node:tty";
import { fileError, systemReason } from "#ir";
import { filterFor, printLine } from "./terminal.js";

/** Writes a piece of output. Await it, so that a slow reader holds the program back; pass large pieces. */
export type Write = (data: string | Uint8Array) => Promise<void> | void;

type Produce = (write: Write) => Promise<void> | void;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** A name for a file that the shell has opened, perhaps with `>>`. */
const DESCRIPTOR = /^\/(?:dev\/(?:stdout|stderr|fd\/\d+)|proc\/\d+\/(?:task\/\d+\/)?fd\/\d+)$/;
const STDOUT = new RegExp(`^/(?:dev/(?:stdout|fd/1)|proc/${process.pid}/(?:task/\\d+/)?fd/1)$`);
/** What the system says when a folder takes no new file, or lets none be replaced. */
const FOLDER_REFUSALS = ["EACCES", "EPERM", "EROFS"];

/**
 * Lets `produce` write to a file, or to the standard output for `-`.
 * A file is replaced only once `produce` has succeeded: an error, a full disk or a signal leaves the old one whole.
 */
export async function withOutput(path: string, produce: Produce): Promise<void> {
  if (path === "-" || path === "/dev/stdout") return produce(stdoutWriter());
  const old = attempt(path, () => fs.statSync(path, { throwIfNoEntry: false }));
  if (old === undefined && /[\\/]$/.test(path)) throw fileError(path, "write", "the name is that of a folder");
  // A device of Windows lies in no folder.
  const target =
    old !== undefined && !old.isFile() && process.platform === "win32" ? path : attempt(path, () => followLinks(path));
  if (STDOUT.test(target)) return produce(stdoutWriter());
  if (old === undefined || (old.isFile() && !DESCRIPTOR.test(target))) return replace(path, target, old, produce);
  // A device or a pipe cannot be replaced.
  const fd = attempt(path, () => fs.openSync(path, "a"));
  try {
    const write = writerTo(fd, path);
    const filter = filterFor({ isTTY: isatty(fd) });
    await produce((data) => write(filter(data)));
  } finally {
    fs.closeSync(fd);
  }
}

/** `withOutput` for output that is already whole. */
export function writeOutput(path: string, data: string | Uint8Array): Promise<void> {
  return withOutput(path, (write) => write(data));
}

function attempt<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fileError(path, "write", error);
  }
}

function writerTo(fd: number, path: string): Write {
  return (data) => attempt(path, () => fs.writeFileSync(fd, data));
}

function stdoutWriter(): Write {
  const stats = fs.fstatSync(1);
  // On a file, process.stdout takes a short write for a whole one, and so would hide a full disk.
  if (stats.isFile() || (stats.isCharacterDevice() && !process.stdout.isTTY)) return writerTo(1, "stdout");
  const filter = filterFor(process.stdout);
  return async (data) => {
    if (!process.stdout.write(filter(data))) await once(process.stdout, "drain");
  };
}

/** Fills a draft beside the file, and then gives it the file's name. */
async function replace(path: string, target: string, old: fs.Stats | undefined, produce: Produce): Promise<void> {
  // Renaming would get past a file's write protection.
  if (old !== undefined) attempt(path, () => fs.accessSync(target, fs.constants.W_OK));
  const draft = resolve(
    dirname(target),
    `.${basename(target).slice(0, 50)}.${Math.random().toString(36).slice(2)}.tmp`,
  );
  let unfinished = false;

  /** For a step that needs the right to change the folder, whatever the file's own mode. */
  function inFolder<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      if (!FOLDER_REFUSALS.includes((error as NodeJS.ErrnoException).code ?? "")) throw fileError(path, "write", error);
      const why =
        old === undefined ? "" : "; a file is replaced by way of a new one beside it, so use -o - and redirect";
      throw fileError(path, "write", `${systemReason(error)} in the folder ${dirname(target)}${why}`);
    }
  }
  function discard(): void {
    if (unfinished) fs.rmSync(draft, { force: true });
    unfinished = false;
  }
  function stopListening(): void {
    process.off("exit", discard);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
  function interrupt(signal: NodeJS.Signals): void {
    if (unfinished) printLine(`${path}: not written: interrupted by ${signal}`);
    discard();
    stopListening();
    process.kill(process.pid, signal);
  }

  process.on("exit", discard);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    const fd = inFolder(() => fs.openSync(draft, "wx", old?.mode));
    unfinished = true;
    try {
      if (old !== undefined) inherit(fd, old);
      await produce(writerTo(fd, path));
    } finally {
      attempt(path, () => fs.closeSync(fd));
    }
    await pendingSignals();
    inFolder(() => fs.renameSync(draft, target));
    unfinished = false;
  } finally {
    discard();
    // A signal that is still waiting would be dropped with its listener.
    await pendingSignals();
    stopListening();
  }
}

/** Node hears of signals when it polls, and it always polls between two immediates. */
async function pendingSignals(): Promise<void> {
  await new Promise(setImmediate);
  await new Promise(setImmediate);
}

/**
 * Where a path leads, even through a link to a file that does not exist yet. `stat` has ruled out a loop. It stops at a
 * descriptor, behind which is a file that the shell holds open.
 */
function followLinks(path: string): string {
  const real = resolve(fs.realpathSync.native(dirname(path)), basename(path));
  if (DESCRIPTOR.test(real) || fs.lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink() !== true) return real;
  return followLinks(resolve(dirname(real), fs.readlinkSync(real)));
}

/** Gives a draft the owner and the mode of the old file, as far as the user may and the file system has them. */
function inherit(fd: number, { uid, gid, mode }: fs.Stats): void {
  const steps = [() => fs.fchownSync(fd, -1, gid), () => fs.fchownSync(fd, uid, -1), () => fs.fchmodSync(fd, mode)];
  for (const step of steps) {
    try {
      step();
    } catch {
      // The draft was created with no more permissions than the old file has.
    }
  }
}
