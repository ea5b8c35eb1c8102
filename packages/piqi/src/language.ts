import type { RecordSchema } from "#runtime/core";
import { PORTABLE, schemasOf, type Vocabulary } from "#runtime/known";

/** The records of the language that can be read or extended on their own. */
export type Kind =
  "piqi" | "import" | "function" | "field" | "option" | "record" | "variant" | "enum" | "alias" | "list";

function mapRecords(
  records: Vocabulary["records"],
  change: (properties: string, name: string) => string,
): Vocabulary["records"] {
  return Object.fromEntries(Object.entries(records).map(([name, properties]) => [name, change(properties, name)]));
}

/** What a .piqi file may say beyond a portable module. `proto-*` and `wire-packed` are older spellings. */
const ADDED: Readonly<Record<string, string>> = {
  piqi: "include extend proto-custom proto-package",
  function: "ts-name",
  record: "proto-custom proto-name ts-name",
  variant: "proto-custom proto-name ts-name",
  enum: "proto-custom proto-name ts-name",
  list: "proto-custom proto-name wire-packed ts-name",
  alias: "proto-name ts-name ts-type",
  field: "proto-name wire-packed ts-name",
  option: "proto-name ts-name",
};

const LANGUAGE: Vocabulary = {
  types: {
    ...PORTABLE.types,
    input: "parameter",
    output: "parameter",
    error: "parameter",
    what: "target",
    override: "flag",
    with: "piqi-any",
    "piqi-any": "piqi-any",
    "proto-custom": "string",
    "proto-name": "string",
    "proto-package": "string",
    "wire-packed": "flag",
    // Never read by position, and a word is as good as a string.
    "ts-name": "piqi-any",
    "type-name": "piqi-any",
    "type-from": "piqi-any",
    from: "piqi-any",
    encode: "piqi-any",
    decode: "piqi-any",
  },
  repeated: [...PORTABLE.repeated, "include", "extend", "what", "with", "piqi-any", "proto-custom"],
  records: {
    ...mapRecords(PORTABLE.records, (properties, name) => {
      // A type that is defined inside a function has no name.
      const spelled = name in PORTABLE.variants.typedef! ? properties.replace("name!", "name") : properties;
      return name in ADDED ? `${spelled} ${ADDED[name]}` : spelled;
    }),
    include: "module!",
    extend: "what override with piqi-any",
    "ts-type": "type-name! type-from from! encode! decode!",
  },
  variants: {
    ...PORTABLE.variants,
    parameter: { name: "name", ...PORTABLE.variants.typedef },
    target: { typedef: "word", name: "name", field: "word", option: "word", import: "word", function: "word" },
  },
  enums: PORTABLE.enums,
};

const whole = schemasOf(LANGUAGE);
const partial = schemasOf({ ...LANGUAGE, records: mapRecords(LANGUAGE.records, (names) => names.replaceAll("!", "")) });

export function languageSchema(kind: Kind): RecordSchema {
  return whole(kind) as RecordSchema;
}

const additions = new Map<Kind, RecordSchema>();

/** The same record with nothing required of it: what an `.extend` adds. */
export function additionSchema(kind: Kind): RecordSchema {
  const known = additions.get(kind);
  if (known !== undefined) return known;
  const { fields } = languageSchema(kind);
  const schema = partial(kind) as RecordSchema;
  // What is nested in an addition is whole.
  const addition = { ...schema, fields: schema.fields.map((field, i) => ({ ...field, type: fields[i]!.type })) };
  additions.set(kind, addition);
  return addition;
}

/** Whether a portable module keeps a property. It keeps neither the older spellings nor those for TypeScript. */
export function isPortableProperty(name: string): boolean {
  return Object.values(PORTABLE.records).some((names) => names.replaceAll("!", "").split(" ").includes(name));
}
