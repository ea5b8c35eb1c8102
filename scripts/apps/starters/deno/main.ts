import { report } from "./report.ts";

console.log(await report(Deno.args[0]));
