import { SourceError } from "#ir";
import { decodeText } from "#runtime/formats/text";
import { inputName, readBytes } from "./input.js";
import { writeOutput } from "./output.js";
import { inFile, reportError } from "./report.js";

/** What to do with a file's new text. With neither, it is printed. */
export interface ReformatFlags {
  readonly write?: boolean;
  readonly check?: boolean;
}

export type Formatter = (text: string) => string | Promise<string>;

/** Lays one file out anew: into `output`, in place, or only to see whether it would change. */
export async function reformatFile(path: string, format: Formatter, flags: ReformatFlags, output = "-"): Promise<void> {
  const file = inputName(path);
  try {
    const bytes = await readBytes(path);
    const text = await format(decodeText(bytes));
    if (!flags.check && (!flags.write || path === "-")) return await writeOutput(output, text);
    if (Buffer.from(text).equals(bytes)) return;
    if (flags.check) throw new SourceError("not formatted (-w rewrites it)", { file });
    await writeOutput(path, text);
  } catch (error) {
    // The other files still get their turn.
    reportError(inFile(file, error));
  }
}
