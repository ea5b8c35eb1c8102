import { format, parse } from "../../../packages/proto-syntax/src/index.js";
import { projectFile } from "../fixtures.js";
import { attempt, same } from "../outcome.js";
import { PROTO_WORDS } from "../words.js";

const FILES = [
  "packages/proto-syntax/test/fixtures/library.proto",
  "packages/proto-syntax/test/fixtures/edition.proto",
  ...["text", "rpc_streams", "core/kinds2", "core/editions"].map((name) => `test/fixtures/proto/${name}.proto`),
];

/** The tree without places and comments, which formatting moves. */
const meaning = (file) =>
  JSON.stringify(file, (key, value) => {
    if (/span|comments|^leading|^trailing|^detached/i.test(key)) return undefined;
    return typeof value === "bigint" || typeof value === "number" ? String(value) : value;
  });

const remarks = (file) => file.comments.map(({ text }) => text.replace(/\s+/g, ""));

export const proto = () => [
  {
    name: "a file",
    kind: "text",
    words: PROTO_WORDS,
    // Short inputs give more runs, and more of their mutations meet.
    seeds: () => FILES.map(projectFile).flatMap((text) => [text, ...text.split(/(?<=\n\}\n)/)]),
    check(input) {
      const { value, error } = attempt(() => parse(input, { resolve: true }));
      if (error) return error;
      const text = format(input);
      const again = parse(text, { resolve: true });
      same("formatting changes the meaning", meaning(value), meaning(again));
      same("formatting changes the comments", remarks(value), remarks(again));
      same("the layout is not stable", text, format(text));
    },
  },
];
