import { normalize } from "node:path";
import { isOutputName, readHeader, type Origin } from "#plugin";
import { slashed } from "./paths.js";
import { looseText } from "./schema-file.js";

/** A file that piqits generated. */
export interface Output extends Origin {
  readonly file: string;
  /** The output folder that it was generated into. */
  readonly out: string;
}

/** Those of the files that have our header, and the name that goes with it. */
export function outputsAmong(files: readonly string[]): Output[] {
  return files.filter(isOutputName).flatMap((file) => {
    const origin = readHeader(slashed(file), looseText(file));
    return origin ? [{ ...origin, file, out: normalize(`${file.slice(0, -origin.path.length)}.`) }] : [];
  });
}
