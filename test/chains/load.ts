import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../index.js";
import { startConversion } from "../../packages/convert/src/index.js";
import { PiqiLoader } from "../../packages/piqi/src/index.js";
import { compileProto } from "../../packages/proto/src/index.js";

/** Writes a schema into `folder`. Gives its generated modules, and `piqits convert` for its types. */
export async function load(folder, file, text, options) {
  mkdirSync(folder, { recursive: true });
  const path = join(folder, file);
  writeFileSync(path, text);
  const includes = [folder];
  const [generated] = await generate([path], { ...options, includes });
  writeFileSync(join(folder, generated.path), generated.content);
  const exported = await import(/* @vite-ignore */ join(folder, generated.path));
  const proto = file.endsWith(".proto") ? compileProto([path], { includes }) : undefined;
  const loader = new PiqiLoader({ includes });

  async function convert(type, input, from, to, more = {}) {
    const conversion = await startConversion({ file: "in", from, to, type, loader, proto, ...more });
    return new Uint8Array(Buffer.concat([conversion.push(input), conversion.end()]));
  }
  const modules = Object.values(exported);
  const [codecs, extensions] = ["schema", "extendee"].map((member) => modules.filter((module) => member in module));
  return { codecs, extensions, convert };
}
