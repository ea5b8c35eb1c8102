import type { ReadContext, Reader } from "../entries.js";
import { wholeReader } from "./readers.js";

export function reader({ types, file, sink }: ReadContext): Reader {
  return wholeReader((bytes) => sink.module(types.loader.loadText(bytes, file)));
}
