import type { ReadContext, Reader } from "../entries.js";
import { withoutGz } from "../file-names.js";
import { wholeReader } from "./readers.js";

export function reader({ types, file, sink }: ReadContext): Reader {
  // A module is named after its file.
  return wholeReader((bytes) => sink.module(types.loader.loadText(bytes, withoutGz(file))));
}
