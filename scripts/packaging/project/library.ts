// Runs as an ES module and as CommonJS.
import { generate } from "piqits";
import { parse } from "piqits/proto";

void generate(["note.proto"], { includes: [process.argv[2]!], target: ["js"], format: "prettier" }).then((files) =>
  console.log(files[0]?.path, parse('syntax = "proto3";').kind),
);
