import type { AnyDesc, DescComments, DescFile } from "@bufbuild/protobuf";
import type { SourceCodeInfo_Location } from "@bufbuild/protobuf/wkt";
import type { Declared } from "#ir";
import { getComments, getDeclarationString, getPackageComments } from "./protoplugin.js";

/** What the source says about a declaration, or about the package for a file. */
export type SourceInfo = (desc: AnyDesc) => Pick<Declared, "doc" | "declaration" | "position">;

/** It takes the locations out of the descriptor. */
export function sourceInfo(file: DescFile): SourceInfo {
  const { name, sourceCodeInfo } = file.proto;
  const locations = new Map(sourceCodeInfo?.location.map((location) => [location.path.join(), location]));

  /** protoplugin searches the file's locations from the start each time, so it is shown only the one that matters. */
  function commentsIn(desc: AnyDesc, location?: SourceCodeInfo_Location): DescComments {
    if (sourceCodeInfo) sourceCodeInfo.location = location ? [location] : [];
    return desc.kind === "file" ? getPackageComments(desc) : getComments(desc);
  }

  return (desc) => {
    const location = locations.get(commentsIn(desc).sourcePath.join());
    const span = location?.span;
    return {
      doc: docOf(commentsIn(desc, location)),
      ...((desc.kind === "field" || desc.kind === "extension") && { declaration: `${getDeclarationString(desc)};` }),
      ...(span && { position: { file: name, line: span[0]! + 1, column: span[1]! + 1 } }),
    };
  };
}

function docOf({ leading = "", trailing = "" }: DescComments): string | undefined {
  return [leading, trailing].map(tidy).filter(Boolean).join("\n\n") || undefined;
}

/** Drops the space after each `//`, and the extra marker that `///` and `/**` leave. */
function tidy(comment: string): string {
  const lines = comment
    .replace(/^\*+(?=\s)/, "")
    .trimEnd()
    .split("\n");
  const marker = lines.every((line) => line.startsWith("/")) ? /^\/ ?/ : /^ /;
  return lines
    .map((line) => line.replace(marker, "").trimEnd())
    .join("\n")
    .replace(/^\n+/, "");
}
