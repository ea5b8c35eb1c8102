// Passes hexadecimal bytes through a bundle of one of the apps beside this file.
import { createRequire } from "node:module";

const [bundle, hex] = process.argv.slice(2);
createRequire(import.meta.url)(bundle);
const bytes = globalThis.roundTrip(new Uint8Array(Buffer.from(hex, "hex")));
process.stdout.write(Buffer.from(bytes).toString("hex"));
