import { spawn } from "node:child_process";
import { once } from "node:events";
import { SourceError } from "#ir";
import { reasonOf } from "#runtime/core";
import { RpcError } from "#runtime/rpc";
import { openPipe, type Pipe } from "#runtime/rpc/piqi-rpc";
import { commandOf } from "./target.js";

/** How long a program has to end by itself once its input is closed. */
const GRACE_MS = 2000;

const START_FAULTS: Readonly<Record<string, string>> = { ENOENT: "no such program", EACCES: "permission denied" };

/** Starts a program without a shell, lets `use` talk to it, and shuts it down. Its stderr is ours. */
export async function withProgram<T>(
  command: string,
  maxBodyBytes: number | undefined,
  use: (pipe: Pipe) => Promise<T>,
): Promise<T> {
  const [program, ...args] = commandOf(command);
  const child = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"] });
  try {
    await once(child, "spawn");
  } catch (error) {
    const reason = START_FAULTS[(error as NodeJS.ErrnoException).code ?? ""] ?? reasonOf(error);
    throw new SourceError(`cannot start ${JSON.stringify(program)}: ${reason}`);
  }
  const exited = new Promise((resolve) => child.once("exit", resolve));
  // A program that has gone shows as the end of its output.
  child.stdin.on("error", () => {});

  /** Throws if the program failed by itself. */
  async function shutDown(): Promise<void> {
    child.stdin.end();
    const timer = setTimeout(() => child.kill("SIGKILL"), GRACE_MS);
    await exited;
    clearTimeout(timer);
    child.stdout.destroy();
    if (child.killed || child.exitCode === 0) return;
    const how = child.signalCode === null ? `exited with code ${child.exitCode}` : `was ended by ${child.signalCode}`;
    throw new SourceError(`${JSON.stringify(program)} ${how}`);
  }

  let result: T;
  try {
    result = await use(openPipe({ input: child.stdout, write: (bytes) => child.stdin.write(bytes), maxBodyBytes }));
  } catch (error) {
    // How the program ended says more than a closed pipe does, and less than any other error.
    await shutDown().catch((ending: unknown) => {
      if (error instanceof RpcError && error.code === "unavailable" && error.status === undefined) throw ending;
    });
    throw error;
  }
  await shutDown();
  return result;
}
