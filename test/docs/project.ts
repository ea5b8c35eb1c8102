import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { generate } from "../../index.js";
import { ROOT } from "../support/protoc.js";
import { promisedOutput } from "./page.js";

const PORT = /(?<=\bport: |127\.0\.0\.1:|localhost:)\d{2,5}\b/g;
const EXAMPLES = readdirSync(join(ROOT, "examples")).map((name) => join(ROOT, "examples", name));

/** Writes a file and, for TypeScript, the JavaScript that stands for it. */
function write(path, content, runnable = content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  if (path.endsWith(".ts"))
    writeFileSync(path.replace(/ts$/, "js"), transformSync(runnable, { loader: "ts", target: "node20" }).code);
}

function freePort() {
  const server = createServer();
  return new Promise((resolve) =>
    server.listen(0, "127.0.0.1", () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    }),
  );
}

/** The source with free ports, and with the output that its comments promise sent to run.js. */
async function instrument(source) {
  const ports = new Map();
  for (const [port] of source.matchAll(PORT)) ports.set(port, await freePort());
  const promised = promisedOutput(source);
  return source
    .replace(PORT, (port) => ports.get(port))
    .split("\n")
    .map((text, index) => (promised.has(index + 1) ? text.replace("console.log", `printAt(${index + 1})`) : text))
    .join("\n");
}

async function generateImport(name, folder, options) {
  const candidates = [folder, ...EXAMPLES].flatMap((root) =>
    ["proto", "piqi", "ts"].map((ending) => ({ root, file: join(root, `${name}.${ending}`) })),
  );
  const schema = candidates.find(({ file }) => existsSync(file));
  if (schema === undefined) throw new Error(`neither the page nor examples/ has a schema for gen/${name}_piqi.js`);
  const out = join(folder, "gen");
  const given = { ...options, includes: [schema.root], includeImports: true, out };
  for (const { path, content } of await generate([schema.file], given)) write(join(out, path), content);
}

/** Lays a page out as a user's project. The module that starts at line 12 is `line-12.ts`. */
export async function writeProject(folder, { files, modules, options }) {
  for (const [name, content] of files) write(join(folder, name), content);
  for (const { line, checked, run } of modules) write(join(folder, `line-${line}.ts`), checked, await instrument(run));
  const sources = [...files.values(), ...modules.map(({ checked }) => checked)].join("\n");
  for (const name of new Set(sources.match(/(?<=from "\.\/gen\/).+(?=_piqi\.js")/g)))
    await generateImport(name, folder, options);
}
