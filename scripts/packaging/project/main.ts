// Runs as an ES module and as CommonJS, on piqits and on the runtime alone.
import { ParseError, json, piq, unit, xml } from "piqits/runtime";
import { openPipe } from "piqits/runtime/piqi-rpc";
import { record, required } from "piqits/runtime/schema";
import { createClient, createHandler } from "piqits/runtime/twirp";
import { timestampFromDate } from "piqits/runtime/wkt";
import { Note, Notes, Nothing } from "./gen/note_piqi.js";

function refuses(bytes: Uint8Array): boolean {
  try {
    return !Note.parse(bytes);
  } catch (error) {
    return error instanceof ParseError;
  }
}

async function main(): Promise<void> {
  const note = Note.make({ text: "hi", tags: ["a"], at: timestampFromDate(new Date(1000)) });
  const Wrapped = record("Wrapped", { note: required(1, Note) });
  const handler = createHandler(Notes, { add: ({ text }) => void console.log(text) });
  const client = createClient(Notes, {
    baseUrl: "http://127.0.0.1",
    fetch: (url, init) => handler(new Request(url, init)),
  });

  console.log(Wrapped.gen({ note }).join());
  console.log(Note.gen(Note.parse(Note.gen(Note.parse(Note.gen(note, xml), xml), piq), piq), json));
  await client.add(note);
  console.log(refuses(Uint8Array.of(10)), Nothing.make() === unit, typeof openPipe);
}

void main();
