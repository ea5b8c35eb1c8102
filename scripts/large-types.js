// Holds generated code to the strict type check for a message of 5,000 fields, and a oneof of 5,000 message types.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generate } from "../dist/esm/index.js";
import { typecheck } from "../test/support/typecheck.js";

const COUNT = 5000;
const TYPES = ["int32", "string", "bool", "int64", "bytes", "double", "Wide"];

/**
 * @param {(number: number) => string} line
 * @returns {string}
 */
const lines = (line) => Array.from({ length: COUNT }, (_, index) => line(index + 1)).join("\n");

/** @type {Record<string, string>} */
const SCHEMAS = {
  fields: `message Wide { ${lines((n) => `optional ${TYPES[n % TYPES.length]} f${n} = ${n};`)} }`,
  oneof: `${lines((n) => `message M${n} { int32 a${n} = 1; }`)}
    message Choice { oneof pick { ${lines((n) => `M${n} m${n} = ${n};`)} } }`,
};

const folder = mkdtempSync(join(tmpdir(), "piqits-large-"));
try {
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  for (const [name, schema] of Object.entries(SCHEMAS)) {
    const source = join(folder, `${name}.proto`);
    writeFileSync(source, `syntax = "proto3";\n${schema}`);
    for (const optimize of ["speed", "size"]) {
      const [{ path, content }] = await generate([source], { includes: [folder], optimize });
      mkdirSync(join(folder, optimize), { recursive: true });
      writeFileSync(join(folder, optimize, path), content);
      const complaints = typecheck([join(folder, optimize, path)]);
      console.log(`${name}, optimize=${optimize}: ${complaints ? `\n${complaints}` : "ok"}`);
      if (complaints) process.exitCode = 1;
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
