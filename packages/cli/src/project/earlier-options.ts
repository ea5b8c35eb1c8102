import { readFileSync } from "node:fs";
import { join } from "node:path";
import { OPTION_SYNTAX, readOptions } from "#plugin";
import { lowerCamel } from "#runtime/core";
import type { Output } from "#schemas";
import type { Choice } from "./choice.js";
import { scriptsOf, type Project } from "./project.js";

type Pair = readonly [name: string, value: string];

/** The options in the scripts that run piqits, as flags or as the plugin's parameters, and in buf.gen.yaml. */
function optionsInCommands(project: Project): Pair[] {
  const template = project.entries.includes("buf.gen.yaml")
    ? readFileSync(join(project.folder, "buf.gen.yaml"), "utf8")
    : "";
  const commands = [
    ...scriptsOf(project).flatMap((script) => script.match(/piqits gen\b[^;&|]*|(?<=--piqits_opt=)\S*/g) ?? []),
    ...template
      .split(/^\s*- (?=local|remote|name|plugin|protoc_builtin)/m)
      .filter((plugin) => plugin.includes("piqits")),
  ];
  const settings = commands.join("\n").matchAll(/--([a-z\d-]+)(?:[ =]["']?([^-\s"'][^\s"']*))?|(\w+)=([^\s,"'\]]+)/g);
  return Array.from(settings, ([, flag, value = "true", name, parameter]): Pair => {
    if (flag === undefined) return [name!, parameter!];
    return flag === "include-imports" ? ["include_imports", "true"] : [flag.replaceAll("-", "_"), value];
  });
}

function choicesOf(pairs: readonly Pair[], reason: string): Choice[] {
  const valid = pairs.filter(([name, value]) => OPTION_SYNTAX.get(name)?.read(value, readOptions([])) !== undefined);
  const given = new Set(valid.map(([name]) => lowerCamel(name)));
  return Object.entries(readOptions(valid))
    .filter(([key]) => given.has(key))
    .map(([key, value]) => ({ key, value, reason }));
}

/** The options that a generated file was written with, as far as they can be told. */
export function earlierOptions(project: Project, { file, options }: Output): Choice[] {
  const commands = optionsInCommands(project);
  // A header records all but these two.
  const unrecorded = commands.filter(([name]) => options === undefined || /^(rewrite|include)_imports$/.test(name));
  return [
    ...choicesOf(options ?? [], `${file} was generated so`),
    ...choicesOf(unrecorded, "the project's command for piqits has it"),
  ];
}
