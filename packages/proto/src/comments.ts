import type { FileDescriptorProto, SourceCodeInfo_Location } from "@bufbuild/protobuf/wkt";
import type { Declared } from "#ir";

/** Finds the comments and the position of a declaration, by its path in the descriptor: `4,0,2,1`. */
export type SourceInfo = (path: string) => Pick<Declared, "doc" | "position">;

export function sourceInfo(file: FileDescriptorProto): SourceInfo {
  const locations = new Map<string, SourceCodeInfo_Location>();
  for (const location of file.sourceCodeInfo?.location ?? []) {
    // A declaration's path is pairs of a field number and an index; `package` has a number alone.
    if (location.path.length % 2 === 0 || location.path.length === 1) locations.set(location.path.join(), location);
  }
  return (path) => {
    const location = locations.get(path);
    if (location === undefined) return {};
    const [line = 0, column = 0] = location.span;
    const doc = [location.leadingComments, location.trailingComments].map(tidy).filter(Boolean).join("\n\n");
    return { doc: doc || undefined, position: { file: file.name, line: line + 1, column: column + 1 } };
  };
}

/** Drops the space after each `//`, and the extra marker that `///` and `/**` leave. */
function tidy(comment: string): string {
  const lines = comment
    .replace(/^\*+(?=\s)/, "")
    .trimEnd()
    .split(/\r?\n/);
  const marker = lines.every((line) => line.startsWith("/")) ? /^\/ ?/ : /^ /;
  return lines
    .map((line) => line.replace(marker, "").trimEnd())
    .join("\n")
    .replace(/^\n+/, "");
}
