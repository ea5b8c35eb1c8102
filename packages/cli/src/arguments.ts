import { readFileSync } from "node:fs";
import { systemReason } from "#ir";
import type { Schema } from "#runtime/core";
import { argumentNodes, getopt, list, printNode, type GetoptOptions } from "#runtime/formats/piq";
import { inFile } from "./report.js";

/** How messages name the data arguments. The column is the number of the argument. */
export const ARGV = "argv";

function readFile(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new Error(systemReason(error), { cause: error });
  }
}

/** The value that data arguments stand for. `@path` is the content of a file. */
export function readArguments(schema: Schema, args: readonly string[], options: GetoptOptions = {}): unknown {
  try {
    return getopt({ schema }, args, { ...options, readFile });
  } catch (error) {
    throw inFile(ARGV, error);
  }
}

/** Data arguments as untyped Piq, which shows how they were understood. */
export function showArguments(args: readonly string[]): string {
  try {
    const nodes = argumentNodes(args, { readFile });
    return nodes.length === 0 ? "" : `${printNode(nodes.length === 1 ? nodes[0]! : list(nodes))}\n`;
  } catch (error) {
    throw inFile(ARGV, error);
  }
}
