import { paragraphs, type Code } from "./code.js";

/** A declaration's paragraphs, by the part of the file that they stand in. */
export interface Sections {
  readonly types?: readonly Code[];
  readonly modules?: readonly Code[];
  /** Private functions, which nothing calls while the file loads. */
  readonly codecs?: readonly Code[];
}

export function joinSections(...all: readonly (Sections | false | undefined)[]): Required<Sections> {
  const of = (name: keyof Sections): Code[] => all.flatMap((sections) => (sections && sections[name]) || []);
  return { types: of("types"), modules: of("modules"), codecs: of("codecs") };
}

const CODECS = `Codecs
//
// A tag is a field's number times 8, plus its wire type. A reader takes a tag and a varint of up to two bytes each in
// place, as \`tag\` and \`low\`; 0x4000 marks a longer one, and 5 the wire types that have no varint.
// A writer fills its buffer from the back.`;

/** Types first, then modules, then codecs: the order in which a reader needs them. */
export function printSections({ types, modules, codecs }: Required<Sections>): string {
  const part = (title: string, items: readonly Code[]): Code => {
    const text = items
      .map((item) => paragraphs(item))
      .filter(Boolean)
      .join("\n\n");
    return text !== "" && `// ${title}\n\n${text}`;
  };
  return paragraphs(part("Types", types), part("Modules", modules), part(CODECS, codecs));
}
