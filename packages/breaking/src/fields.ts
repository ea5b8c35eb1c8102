import { resolve, type Definition, type Field, type Oneof, type RecordType, type Type, type VariantType } from "#ir";
import { sameDefault, showDefault } from "./defaults.js";
import { oriented, type Findings, type Site } from "./findings.js";
import { fieldKeys, isBinary, type Format } from "./formats.js";
import { compareMembers, siteOf, type Members } from "./members.js";

/** Compares two types that hold the same data, now or later. */
export type CompareTypes = (older: Type, newer: Type, site: Site) => void;

export interface Context {
  readonly findings: Findings;
  readonly compareTypes: CompareTypes;
}

const isMany = ({ mode }: Field): boolean => mode === "repeated" || mode === "map";

const MODE_NAMES = {
  optional: "optional",
  implicit: "optional",
  flag: "a flag",
  required: "required",
  repeated: "repeated",
  map: "a map",
};

/** Whether what one field writes keeps its meaning in a field of another mode. */
function modeFits(writer: Field, reader: Field, format: Format): boolean {
  if (writer.mode === reader.mode) return true;
  if (reader.mode === "required" || reader.mode === "map") return false;
  if (reader.mode !== "repeated") return !isMany(writer);
  // JSON has brackets around a list, and ProtoJSON an object for a map.
  return format !== "protojson" && (format !== "json" || writer.mode === "map");
}

/** How Piq writes a field's strings. The innermost alias that says so decides. */
function stringFormatOf({ type, piqi }: Field): "word" | "text" | undefined {
  return (
    (typeof type !== "string" && type.kind === "alias" ? stringFormatOf(type.fields[0]!) : undefined) ?? piqi?.format
  );
}

const entries = new WeakMap<Field, RecordType>();

/** What a field holds each time that it occurs. For a map that is its entry. */
function itemOf(field: Field, owner: Definition): Type {
  if (field.key === undefined) return field.type;
  const { position, name, key, type } = field;
  const fields: Field[] = [
    { name: "key", number: 1, mode: "optional", type: key, position },
    { name: "value", number: 2, mode: "optional", type, position },
  ];
  const entry = {
    kind: "record",
    module: owner.module,
    path: [...owner.path, name],
    typeName: `${owner.typeName}.${name}`,
    position,
    fields,
  } as const;
  if (!entries.has(field)) entries.set(field, entry);
  return entries.get(field)!;
}

function compareField(
  old: Field,
  now: Field,
  owners: readonly [Definition, Definition],
  site: Site,
  { findings, compareTypes }: Context,
): void {
  const [oldMode, newMode] = [MODE_NAMES[old.mode], MODE_NAMES[now.mode]];
  findings.add(
    site,
    "mode_changed",
    `it was ${oldMode}, and is ${newMode}`,
    (format, way) => !modeFits(...oriented(way, old, now), format),
  );
  if (old.delimited !== now.delimited) {
    findings.add(site, "type_changed", `it is ${now.delimited ? "now" : "no longer"} delimited as a group`, isBinary);
  }

  const [wasBare, isBare] = [old, now].map((field, side) => field.mode === "flag" && owners[side]!.kind === "variant");
  if (wasBare !== isBare) {
    // In binary and JSON such an option is `true`. XML and Piq have only its name.
    const other = resolve((wasBare ? now : old).type);
    findings.add(site, "type_changed", isBare ? "it no longer has a value" : "it now has a value", (format, way) => {
      return other !== "bool" || format === "xml" || format === "piq" || oriented(way, wasBare, isBare)[1] === true;
    });
    return;
  }
  const inner = resolve(old.type);
  if (old.piqi?.unnamed !== now.piqi?.unnamed && owners[0].kind === "variant" && typeof inner !== "string") {
    const message = `it ${now.piqi?.unnamed ? "no longer has" : "now has"} a name of its own`;
    findings.add(site, "name_changed", message, (format, way) => {
      return (
        format === "piq" &&
        (inner.kind === "variant" || inner.kind === "enum") &&
        !oriented(way, old, now)[1].piqi?.unnamed
      );
    });
  }
  findings.add(site, "type_changed", "its piq-format changed", (format, way) => {
    const [written, read] = oriented(way, old, now).map(stringFormatOf);
    // Each reads a string in quotes, but only a word reads a word, and it reads no verbatim text.
    return format === "piq" && written !== undefined && (written === "word") !== (read === "word");
  });

  const canLack = (field: Field): boolean => !isMany(field) && field.mode !== "required";
  if (owners[0].kind === "record" && canLack(old) && canLack(now) && !sameDefault(old, now, owners[0])) {
    findings.add(site, "default_changed", `its default changed from ${showDefault(old)} to ${showDefault(now)}`);
  }
  if (old.key !== undefined && now.key !== undefined) {
    compareTypes(old.key, now.key, { ...site, subject: `${site.subject} (its keys)` });
    compareTypes(old.type, now.type, site);
  } else compareTypes(itemOf(old, owners[0]), itemOf(now, owners[1]), site);
}

/** The fields of which data holds at most one. */
function groupOf(field: Field, owner: Definition): Oneof | VariantType | undefined {
  return owner.kind === "variant" ? owner : field.oneof;
}

/** The fields of two records, the options of two variants, or the elements of two lists. */
export function compareFields(older: Members<Field>, newer: Members<Field>, site: Site, context: Context): void {
  const { findings } = context;
  const owners = [older.owner, newer.owner] as const;
  const noun = older.owner.kind === "variant" ? "option" : "field";
  const met = compareMembers(older, newer, { noun, keysOf: fieldKeys }, site, findings);
  const pairs = Array.from(met, ([old, { counterpart, site }]) => ({ fields: [old, counterpart] as const, site }));

  for (const { fields, site: here } of pairs) {
    compareField(...fields, owners, here, context);
    for (const [side, direction] of [
      [1, "backward"],
      [0, "forward"],
    ] as const) {
      const [reading, writing] = [side, 1 - side].map((at) => (pair: typeof fields) => groupOf(pair[at]!, owners[at]!));
      if (reading!(fields) === undefined) continue;
      const rival = pairs.find(({ fields: other }) => {
        return (
          other !== fields &&
          reading!(other) === reading!(fields) &&
          (!writing!(fields) || writing!(other) !== writing!(fields))
        );
      });
      if (rival === undefined) continue;
      const message = `it ${side === 1 ? "now excludes" : "no longer excludes"} "${rival.fields[1].name}"`;
      findings.add(here, "oneof_changed", message, (_, way) => way === direction);
    }
  }

  const kept = new Set(pairs.map(({ fields }) => fields[1]));
  for (const now of newer.all.filter((field) => field.mode === "required" && !kept.has(field))) {
    findings.add(siteOf(now, site), "required_added", "the field is new, and required", (_, way) => way === "backward");
  }
  for (const { name } of older.all.filter((field) => field.mode === "required" && !met.has(field))) {
    const here = { ...site, subject: `${site.subject}.${name}` };
    findings.add(here, "removed", "the field was required", (_, way) => way === "forward");
  }
}
