import { execFile } from "node:child_process";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";

/** The environment of a user's npm script in that folder, with nothing of this project's on the path. */
export function environmentIn(cwd: string): NodeJS.ProcessEnv {
  const outside = (process.env.PATH ?? "").split(delimiter).filter((folder) => !folder.includes("node_modules"));
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name));
  return { ...Object.fromEntries(inherited), PATH: [join(cwd, "node_modules/.bin"), ...outside].join(delimiter) };
}

/** Runs a program to its end. A failure's message has all that it printed. */
export async function execute(
  command: string,
  args: readonly string[],
  options: { cwd: string; env: NodeJS.ProcessEnv; timeout?: number },
): Promise<{ stdout: string; stderr: string }> {
  try {
    return await promisify(execFile)(command, args, options);
  } catch (error) {
    const { message, stdout } = error as Error & { stdout?: string };
    throw new Error(`${message}${stdout ?? ""}`, { cause: error });
  }
}

/** Runs a program as a user's npm script would, and gives its output. */
export async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  return (await execute(command, args, { cwd, env: environmentIn(cwd) })).stdout;
}

export async function step<T>(name: string, action: () => Promise<T>): Promise<T> {
  const start = performance.now();
  const result = await action();
  console.log(`ok  ${name} (${Math.round((performance.now() - start) / 1000)} s)`);
  return result;
}
