import { posix } from "node:path";
import { looseText } from "./schema-file.js";

/** The value of each `path` under `modules`, in block or flow style. No more of YAML is needed. */
function modulePaths(yaml: string): string[] {
  const text = yaml.replace(/(^|\s)#.*/g, "$1");
  const section = /^modules\s*:([^]*?)(?=^\w|$(?![^]))/m.exec(text)?.[1] ?? "";
  const paths = section.matchAll(/(?<![\w-])path\s*:\s*(?:"([^"]*)"|'([^']*)'|([^,}\r\n]+))/g);
  return Array.from(paths, ([, double, single, bare]) => double ?? single ?? bare!.trim());
}

/** The import roots that the buf.yaml files among these declare. One that lists no modules is itself in a root. */
export function bufModules(files: readonly string[]): Map<string, string> {
  const roots = new Map<string, string>();
  for (const file of files.filter((file) => posix.basename(file) === "buf.yaml")) {
    const paths = modulePaths(looseText(file));
    for (const path of paths.length > 0 ? paths : ["."]) {
      roots.set(posix.join(posix.dirname(file), path, "."), `it is a module of ${file}`);
    }
  }
  return roots;
}
