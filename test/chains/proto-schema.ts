import { NUMBERS, diceFor, words } from "./dice.js";

const KEYS = words("int32 uint32 sint32 fixed32 sfixed32 int64 uint64 sint64 fixed64 sfixed64 bool string");
const SCALARS = [...KEYS, ...words("float double string bytes")];
const TYPE_NAMES = words(
  "Object Map Error Array Uint8Array Symbol Unit Codec Reader Value Any class lower_case T _U r w",
);
const FIELD_NAMES = words(`
  id first_name firstName first__name camelCase Upper ALL_CAPS _lead trail_ two__bars x_1 _1 constructor __proto__ toString valueOf prototype
  hasOwnProperty class default case value key item make schema typeName unknown true false null inf nan undefined
  piqi_type type xml xmlns json length then r w end`);
const VALUE_NAMES = words(
  "A B_C lower _D E_ true false nan inf null NULL_VALUE constructor __proto__ toString Infinity",
);
const JSON_NAMES = ['"@type"', '"a b"', '"é\\"\\\\"', '"0"', '"$unknown"', '"</x>"'];
const DEFAULTS = { bool: "true", string: '"d\\n\\"é"', bytes: '"\\000\\377"', float: "-inf", double: "1.5" };
const WELL_KNOWN = {
  any: ["Any"],
  duration: ["Duration"],
  empty: ["Empty"],
  field_mask: ["FieldMask"],
  struct: ["Struct", "Value", "ListValue"],
  timestamp: ["Timestamp"],
  wrappers: words("Double Float Int64 UInt64 Int32 UInt32 Bool String Bytes").map((kind) => `${kind}Value`),
};
/** Apart from the numbers of fields. */
const EXTENSIONS = { from: 3000, to: 3999 };
const HEADERS = { proto2: 'syntax = "proto2";', proto3: 'syntax = "proto3";', edition: 'edition = "2023";' };

/** Names with one key are the same name in JSON, which protoc refuses, except among the fields of proto2. */
const nameKey = (name) => name.replaceAll("_", "").toLowerCase();

/**
 * The text of a random .proto file, and of an older version of it that lacks some fields and some values of open enums.
 * Messages refer to each other freely; only a required field must lead to an earlier one.
 */
export function protoSchema(seed) {
  const { below, pick, oneIn, some } = diceFor(seed);
  const syntax = pick(Object.keys(HEADERS));
  const pkg = `s${seed}`;
  const messages = some(TYPE_NAMES, 2 + below(4));
  const enums = ["Outer0", "Outer1"].map((scope) => ({
    scope,
    name: `.${pkg}.${scope}.Kind`,
    closed: syntax === "proto2" || (syntax === "edition" && oneIn(2)),
    values: some(VALUE_NAMES, 1 + below(5), nameKey),
  }));
  const imports = Object.keys(WELL_KNOWN).map((name) => `import "google/protobuf/${name}.proto";`);
  const lines = [HEADERS[syntax], `package ${pkg};`, ...imports];
  const older = [...lines];
  function add(line, isNew = false) {
    lines.push(line);
    if (!isNew) older.push(line);
  }

  function addEnum({ scope, closed, values }) {
    add(`message ${scope} { enum Kind {`);
    if (closed && syntax === "edition") add("option features.enum_type = CLOSED;");
    const numbers = [0, -1, 2 ** 31 - 1, -(2 ** 31), 300];
    values.forEach((name, i) => add(`${name} = ${numbers[i]};`, !closed && i > 0 && oneIn(3)));
    add("} }");
  }

  function field({ name, number, jsonName }, owner, mode) {
    const targets = mode === "required" ? messages.slice(0, owner) : messages;
    const kind = pick(["scalar", "scalar", "enum", "known", targets.length > 0 ? "message" : "scalar"]);
    const chosen = pick(mode === "implicit" ? enums.filter(({ closed }) => !closed) : enums);
    const isEnum = kind === "enum" && chosen !== undefined;
    const isMessage = kind === "message" || kind === "known";
    const message = kind === "known" ? `.google.protobuf.${pick(pick(Object.values(WELL_KNOWN)))}` : undefined;
    const type = isMessage ? (message ?? `.${pkg}.${pick(targets)}`) : isEnum ? chosen.name : pick(SCALARS);
    const options = jsonName === undefined ? [] : [`json_name = ${jsonName}`];
    if (/64$/.test(type) && mode !== "map" && oneIn(4)) options.push("jstype = JS_STRING");
    if (syntax !== "proto3" && !isMessage && ["optional", "oneof"].includes(mode) && oneIn(3)) {
      options.push(`default = ${isEnum ? chosen.values[0] : (DEFAULTS[type] ?? "7")}`);
    }
    if (mode === "repeated" && !isMessage && !["string", "bytes"].includes(type) && oneIn(2)) {
      options.push(syntax === "edition" ? "features.repeated_field_encoding = EXPANDED" : `packed = ${oneIn(2)}`);
    }
    if (syntax === "edition") {
      if (mode === "required") options.push("features.field_presence = LEGACY_REQUIRED");
      if (mode === "implicit" && !isMessage) options.push("features.field_presence = IMPLICIT");
      if (mode !== "map" && isMessage && oneIn(3)) options.push("features.message_encoding = DELIMITED");
    }
    const labelled = mode === "repeated" || (syntax !== "edition" && ["optional", "required"].includes(mode));
    const head = mode === "map" ? `map<${pick(KEYS)}, ${type}>` : labelled ? `${mode} ${type}` : type;
    return `${head} ${name} = ${number}${options.length > 0 ? ` [${options.join(", ")}]` : ""};`;
  }

  function addMessage(message, owner) {
    const numbers = some(NUMBERS, below(12));
    const jsonNames = some(JSON_NAMES, 2);
    const members = some(FIELD_NAMES, numbers.length, syntax === "proto2" ? undefined : nameKey).map((name, i) => ({
      name,
      number: numbers[i],
      jsonName: oneIn(8) ? jsonNames.pop() : undefined,
    }));
    const modes = words(`optional repeated map oneof ${syntax === "proto3" ? "" : "required"}`);
    modes.push(syntax === "proto2" ? "group" : "implicit");
    add(`message ${message} {`);
    while (members.length > 0) {
      const member = members.pop();
      const mode = pick(modes);
      if (mode === "oneof" && members.length > 0) {
        add(`oneof ${member.name} {`);
        members.splice(-1 - below(3)).forEach((one, i) => add(field(one, owner, mode), i > 0 && oneIn(3)));
        add("}");
      } else if (mode === "group") {
        const body = field(member, owner, "optional");
        add(`${pick(["optional", "repeated"])} group Part${member.number} = ${member.number} { ${body} }`, oneIn(3));
      } else {
        // The entry types of maps with these names would be invalid or collide.
        const usable = mode === "oneof" || (mode === "map" && /^(_1|first)/.test(member.name)) ? "optional" : mode;
        add(field(member, owner, usable), oneIn(3));
      }
    }
    if (syntax !== "proto3") add(`extensions ${EXTENSIONS.from} to ${EXTENSIONS.to};`);
    add("}");
  }

  function addExtensions(message, owner) {
    for (let i = below(4); i > 0; i--) {
      const member = { name: `ext_${owner}_${i}`, number: EXTENSIONS.from + i };
      add(`extend .${pkg}.${message} { ${field(member, owner, pick(["optional", "repeated"]))} }`, oneIn(3));
    }
  }

  add(`message Payload { repeated int64 count = 1; }`);
  enums.forEach(addEnum);
  messages.forEach(addMessage);
  if (syntax !== "proto3") messages.forEach(addExtensions);
  return { file: `${pkg}.proto`, text: lines.join("\n"), olderText: older.join("\n") };
}
