import { NUMBERS, diceFor, words } from "./dice.js";

const PACKABLE = words(`
  bool int uint int32 uint32 int64 uint64 int32-fixed uint32-fixed int64-fixed uint64-fixed protobuf-int32
  protobuf-int64 float float32`);
const SCALARS = [...PACKABLE, ...words("string string string string binary binary")];
const TYPE_NAMES = words(
  "object map error array symbol unit codec reader value item class default t my-type Mixed-Case",
);
const NAMES = words(`
  id Id first-name firstName camelCase Upper trail- two--bars x-1 constructor toString valueOf prototype class default case value key
  item make schema type-name unknown null inf nan undefined piqi-type type xml xmlns json length then r w end`);
const JSON_NAMES = ["Other", "_x", "__proto__", "to_JSON"];
const DEFAULTS = { bool: "true", string: '"d\\n\\"é"', binary: '"\\x00\\xff"', float: "1.5", float32: "-0.inf" };

/**
 * The text of a random .piqi module, and of an older version of it whose records lack some fields.
 * Types refer to each other freely, except where that would leave one with no finite value.
 */
export function piqiSchema(seed) {
  const { below, pick, oneIn, some } = diceFor(seed);
  const types = some(TYPE_NAMES, 3 + below(6));
  const sometimes = (odds, text) => (oneIn(odds) ? text : "");
  const lines = [];
  const older = [];
  function add(line, isNew = false) {
    lines.push(line);
    if (!isNew) older.push(line);
  }

  function typeFrom(candidates) {
    if (oneIn(5)) return "piqi-any";
    return candidates.length > 0 && oneIn(2) ? pick(candidates) : pick(SCALARS);
  }
  const layout = (type) => (type === "string" ? pick(["", ".piq-format.word", ".piq-format.text"]) : "");
  const packing = (type) => (PACKABLE.includes(type) ? sometimes(2, ".protobuf-packed") : "");

  /** Gives each member's name, code and JSON name. One with a type may go without a name, and is then called after it. */
  function members(count) {
    const codes = some(NUMBERS, count);
    const names = some(NAMES, codes.length);
    const jsonNames = some(JSON_NAMES, 2);
    const taken = new Set(names);
    return names.map((name, i) => (type) => {
      const unnamed = type !== undefined && !taken.has(type) && oneIn(3) && taken.add(type);
      const jsonName = jsonNames.length > 0 && oneIn(8) ? `.json-name "${jsonNames.pop()}"` : "";
      return `${unnamed ? "" : `.name ${name}`} ${type ? `.type ${type}` : ""} .code ${codes[i]} ${jsonName}`;
    });
  }

  function field(member, earlier) {
    const mode = pick(["required", "optional", "repeated", "flag"]);
    if (mode === "flag") return `.field [ ${member()} .optional ]`;
    const type = typeFrom(mode === "required" ? earlier : types);
    const traits = [
      layout(type),
      sometimes(6, `.piq-positional ${oneIn(2)}`),
      sometimes(6, ".json-omit-missing false"),
    ];
    if (mode === "repeated") traits.push(packing(type));
    if (mode === "optional" && SCALARS.includes(type)) traits.push(sometimes(3, `.default ${DEFAULTS[type] ?? "7"}`));
    return `.field [ ${member(type)} .${mode} ${traits.join(" ")} ]`;
  }

  const bodies = {
    record(earlier) {
      add(sometimes(5, ".piq-allow-unnesting"));
      for (const member of members(below(10))) add(field(member, earlier), oneIn(3));
    },
    variant(earlier) {
      members(1 + below(6)).forEach((member, i) => {
        const type = oneIn(3) ? undefined : typeFrom(i === 0 ? earlier : types);
        add(`.option [ ${member(type)} ${layout(type)} ]`);
      });
    },
    enum() {
      for (const member of members(1 + below(5))) add(`.option [ ${member()} ]`);
    },
    list(earlier) {
      const type = typeFrom(earlier);
      add(`.type ${type} ${layout(type)} ${packing(type)}`);
    },
    alias(earlier) {
      const type = typeFrom(earlier);
      add(`.type ${type} ${layout(type)}`);
    },
  };

  add(".record [ .name payload .field [ .name count .type int ] .field [ .name text .type string .optional ] ]");
  types.forEach((name, i) => {
    const kind = pick(["record", "record", "variant", ...Object.keys(bodies)]);
    add(`.${kind} [ .name ${name}`);
    bodies[kind](types.slice(0, i));
    add("]");
  });
  return { file: `s${seed}.piqi`, text: lines.join("\n"), olderText: older.join("\n") };
}
