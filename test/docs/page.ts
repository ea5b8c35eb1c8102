/*
 * How a page marks its code:
 * - A `ts` block is a module. With `continue` after `ts` it goes on from the block before it; with `no-run` it is only
 *   type-checked. `<!-- ts: CODE -->` before a block is code that the reader does not see.
 * - A block that starts with a comment holding only a file name is that file.
 * - An import of `./gen/NAME_piqi.js` generates NAME from those files or from examples/.
 *   `<!-- options: JSON -->` anywhere on the page gives the generator's options.
 * - A comment after `console.log(…);` is what it prints; `…` in it matches anything.
 */
const BLOCK = /^(?:<!-- ts:(?<hidden>(?:(?!-->)[^])*)-->\s*)?(?<fence> *```+)(?<info>.*)\n(?<code>[^]*?)^\k<fence>$/dgm;
const FILE_NAME = /^\s*(?:\/\/|%|#) ([\w/-]+(?:\.\w+)+)\n/;

/** A page's files and modules. Each line of a module stands at the number that it has in the page. */
export function readPage(text) {
  const files = new Map();
  const modules = [];
  const lineAt = (offset) => text.slice(0, offset).split("\n").length;

  for (const { groups, indices } of text.matchAll(BLOCK)) {
    const [language, ...words] = groups.info.trim().split(/\s+/);
    const name = FILE_NAME.exec(groups.code)?.[1];
    if (name !== undefined) files.set(name, groups.code);
    if (name !== undefined || !["ts", "typescript"].includes(language)) continue;

    const line = lineAt(indices.groups.info[0]);
    const unknown = words.find((word) => word !== "continue" && word !== "no-run");
    if (unknown !== undefined) throw new Error(`line ${line}: expected continue or no-run, found ${unknown}`);
    if (!words.includes("continue")) modules.push({ line, checked: "", run: "" });
    const module = modules.at(-1);
    for (const part of ["hidden", "code"].filter((part) => groups[part] !== undefined)) {
      const start = lineAt(indices.groups[part][0]);
      const append = (source) => source + "\n".repeat(start - source.split("\n").length) + groups[part];
      module.checked = append(module.checked);
      if (!words.includes("no-run")) module.run = append(module.run);
    }
  }
  return { files, modules, options: JSON.parse(/<!-- options: (.*) -->/.exec(text)?.[1] ?? "{}") };
}

/** What a module's comments say that it prints, by line. */
export function promisedOutput(source) {
  const comments = source
    .split("\n")
    .map((line, index) => [index + 1, /console\.log\(.*\); \/\/ (.*)/.exec(line)?.[1]]);
  return new Map(comments.filter(([, comment]) => comment !== undefined));
}

/** Whether a comment says what was printed. Layout, the kind of quotes and the size in `Map(2)` do not count. */
export function says(comment, printed) {
  const plain = (text) => text.replace(/(?<=Array|Map|Set)\(\d+\)|\s/g, "").replaceAll("'", '"');
  const pattern = plain(comment).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(`^${pattern.replaceAll("…", ".*")}$`).test(plain(printed));
}
