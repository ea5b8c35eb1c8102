// An ES module that uses generated code in CommonJS.
import { createRequire } from "node:module";
import { ParseError, json, piq, textproto, unit, xml } from "piqits/runtime";

const { Note, Nothing } = createRequire(import.meta.url)("./commonjs/gen/note_piqi.js");

const note = Note.make({ tags: ["a", "b"] });
console.log([json, piq, textproto, xml].map((format) => Note.parse(Note.gen(note, format), format).tags).join(" "));
try {
  Note.parse(Uint8Array.of(10));
} catch (error) {
  console.log(error.name, error instanceof ParseError, Nothing.make() === unit);
}
