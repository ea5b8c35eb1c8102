import { Command } from "commander";
import { vi } from "vitest";
import { COMMANDS } from "../../packages/cli/src/commands.js";
import { reportError } from "../../packages/cli/src/report.js";

/** Runs a command in a folder, within this process: starting one for each case would take most of the time. */
export async function piqits(folder, name, ...args) {
  const printed = { stdout: "", stderr: "" };
  const command = new Command(name).exitOverride();
  (await COMMANDS[name].load()).define(command);
  const spies = Object.keys(printed).map((stream) =>
    vi.spyOn(process[stream], "write").mockImplementation((text) => Boolean((printed[stream] += text))),
  );
  const home = process.cwd();
  process.chdir(folder);
  try {
    await command.parseAsync(args, { from: "user" }).catch(reportError);
    return { status: process.exitCode ?? 0, ...printed };
  } finally {
    process.exitCode = undefined;
    process.chdir(home);
    for (const spy of spies) spy.mockRestore();
  }
}

export const POINT = ".record [ .name point .field [ .name x .type int64 ] ]";
export const MONEY = 'syntax = "proto3"; package common; message Money { int64 cents = 1; }';
export const ORDER = `syntax = "proto3"; package shop; import "common/money.proto";
  message Order { common.Money price = 1; }`;

/** Two schemas, of which one imports the other. */
export const shop = (root) => ({ [`${root}/common/money.proto`]: MONEY, [`${root}/shop/order.proto`]: ORDER });
export const SHOP_OUTPUT = ["common/money_piqi.ts", "shop/order_piqi.ts"];
