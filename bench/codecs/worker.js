import { pathToFileURL } from "node:url";
import { createStopwatch } from "./stopwatch.js";

const { default: operations } = await import(pathToFileURL(process.argv[2]));
const stopwatch = createStopwatch(operations, (bytes) => Buffer.from(bytes));
process.on("message", ([method, argument]) => process.send(stopwatch[method](argument)));
process.send("ready");
