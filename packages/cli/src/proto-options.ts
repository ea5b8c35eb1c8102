// The flags that give Protobuf's types to a command that reads or writes data.
import type { Command } from "commander";
import type { Module } from "#ir";
import { collect } from "./piqi-options.js";

export interface ProtoFlags {
  readonly I?: string[];
  readonly proto?: string[];
  readonly descriptorSet?: string[];
  readonly maxSize?: number;
}

export function addProtoOptions(command: Command): Command {
  return command
    .option("--proto <file>", "take types from this .proto file (repeatable)", collect)
    .option("--descriptor-set <file>", "take types from this binary FileDescriptorSet (repeatable)", collect);
}

export async function protoModules({ proto, descriptorSet, I, maxSize }: ProtoFlags): Promise<Module[]> {
  const compiled = proto ? (await import("#proto")).compileProto(proto, { includes: I ?? [] }) : [];
  const described = descriptorSet ? await (await import("./descriptor-sets.js")).loadSets(descriptorSet, maxSize) : [];
  return [...compiled, ...described];
}
