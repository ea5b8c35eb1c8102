// Generates modules from every valid .piqi file among the recorded cases' inputs. They must pass the strict type check,
// and write for each Piq value the bytes that `piqi` wrote.
// Usage: npm run build:js && node scripts/piqi-modules.js
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { generate } from "piqits";
import { PiqiAny, createRegistry, piq } from "piqits/runtime";
import { PiqiLoader } from "../dist/esm/packages/piqi/src/index.js";
import { typecheck } from "../test/support/typecheck.js";
import { INPUTS, ROOT, recordedCases } from "./piqi/cases.js";
import { recordedValues, wireFields } from "./piqi/values.js";

const cases = recordedCases();
const invalid = new Set(cases.filter(({ fails }) => fails).map(({ dir, args }) => join(dir, args.at(-1))));
const builtins = new PiqiLoader({ embeddedOnly: true }).registry;
const count = { passed: 0, failed: 0, falseFlags: 0 };

function report(what, problem) {
  count[problem ? "failed" : "passed"]++;
  if (problem) console.log(`FAIL ${what}\n     ${problem}`);
}

/** Writes the modules of one folder of inputs, and gives their types by name. */
async function generateFolder(dir, optimize, out) {
  const schemas = readdirSync(join(INPUTS, dir), { recursive: true })
    .filter((name) => name.endsWith(".piqi") && !invalid.has(join(dir, name)))
    .map((name) => join(INPUTS, dir, name));
  const files = await generate(schemas, { includes: [join(INPUTS, dir)], optimize, out });
  report(
    `${dir}: one file for each schema`,
    files.length !== schemas.length && `${files.length} for ${schemas.length}`,
  );
  const scripts = files.map(({ path, content }) => {
    const script = join(out, path.replace(/\.ts$/, ".js"));
    mkdirSync(dirname(script), { recursive: true });
    writeFileSync(join(out, path), content);
    writeFileSync(script, transformSync(content, { loader: "ts" }).code);
    return script;
  });
  const namespaces = await Promise.all(scripts.map((script) => import(pathToFileURL(script))));
  const codecs = namespaces.flatMap(Object.values).filter((member) => member.schema !== undefined);
  return { size: schemas.length, codecs: new Map(codecs.map((codec) => [codec.typeName, codec])) };
}

/** In pb, a scalar or an enum that stands alone is field 1 of a message. */
function isWrapped(type) {
  return typeof type === "string" || type.kind === "enum" || (type.kind === "alias" && isWrapped(type.fields[0].type));
}

/** A generated flag is a `boolean`, so `.gift false` is the same value as no `.gift`, and is written as that. */
function withoutFalseFlags({ kind, fields }, bytes) {
  const flags = kind === "record" ? fields.filter(({ mode }) => mode === "flag").map(({ number }) => number) : [];
  const kept = wireFields(bytes).filter(({ number, payload }) => !flags.includes(number) || payload[0] !== 0);
  const result = Buffer.concat(kept.map(({ whole }) => whole));
  if (result.length < bytes.length) count.falseFlags++;
  return result;
}

function faultIn(codec, { text, message, wrapped }, registry) {
  const hex = (bytes) => Buffer.from(bytes).toString("hex");
  const expected = isWrapped(codec.schema) ? wrapped : withoutFalseFlags(codec.schema, message);
  try {
    const fromPiq = codec.gen(codec.parse(text, piq, { registry, relaxed: true }));
    const wrong = [fromPiq, codec.gen(codec.parse(expected))].find((bytes) => hex(bytes) !== hex(expected));
    return wrong && `expected ${hex(expected)}, wrote ${hex(wrong)}`;
  } catch (error) {
    return error.message;
  }
}

// Inside the project, so that the modules find `piqits/runtime`.
mkdirSync(join(ROOT, "test/gen"), { recursive: true });
const out = mkdtempSync(join(ROOT, "test/gen/piqi-modules-"));
try {
  for (const optimize of ["speed", "size"]) {
    let [schemas, values] = [0, 0];
    for (const dir of readdirSync(INPUTS)) {
      const { size, codecs } = await generateFolder(dir, optimize, join(out, optimize, dir));
      const own = createRegistry(PiqiAny, ...codecs.values());
      const registry = { ...own, findType: (name) => own.findType(name) ?? builtins.findType(name) };
      schemas += size;
      for (const entry of cases.filter((entry) => entry.dir === dir)) {
        // The others are of built-in types, or of modules that the stream itself holds.
        for (const value of recordedValues(entry).filter(({ type }) => codecs.has(type))) {
          report(
            `${entry.name}, ${optimize}: :${value.type} ${value.text}`,
            faultIn(codecs.get(value.type), value, registry),
          );
          values++;
        }
      }
    }
    console.log(`optimize=${optimize}: ${schemas} schemas, ${values} values`);
    report(`values for optimize=${optimize}`, values === 0 && "none was compared");
  }
  report("the strict type check", typecheck([join(out, "**/*.ts")]));
} finally {
  rmSync(out, { recursive: true });
}
console.log(`${count.falseFlags} values were compared without a flag that they set to false`);
console.log(`${count.passed} passed, ${count.failed} failed`);
if (count.failed > 0) process.exitCode = 1;
