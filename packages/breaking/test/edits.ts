// One random edit of a schema. A member that is renamed keeps its old name as a part of the new one.
import { NUMBERS, words } from "../../../test/chains/dice.js";

export const RENAMED = /Renamed$/;

const PIQI_TYPES = words(
  "bool int uint int32 uint32 int64 uint64 int32-fixed int64-fixed protobuf-int32 protobuf-int64 float float32 string binary payload",
);
const PIQI_MODES = [".required", ".optional", ".repeated"];

/** Gives the edit's name, and the new text. */
export function editPiqi(text, { below, pick }) {
  const lines = text.split("\n");
  const at = pick(lines.flatMap((line, index) => (/^\.(field|option|type) /.test(line) ? [index] : [])));
  const replacing = (pattern, replacement) => () => (lines[at] = lines[at].replace(pattern, replacement));
  // A member with no name goes by its type's, and keeps that, so that its values can be compared.
  const retyping = (pattern, replacement) => () => {
    lines[at] = lines[at].replace(/\[ +\.type (\S+)/, "[ .name $1 .type $1").replace(pattern, replacement);
  };
  const code = text.includes(".code") ? ".code 77" : "";
  const added = (mode) => () =>
    lines.splice(
      at + below(2),
      0,
      lines[at].startsWith(".field")
        ? `.field [ .name added .type int ${mode} ${code} ]`
        : `.option [ .name added ${code} ]`,
    );
  const edits = {
    swap: () => lines.splice(at, 2, lines[at + 1], lines[at]),
    remove: () => lines.splice(at, 1),
    addOptional: added(".optional"),
    addRequired: added(".required"),
    rename: replacing(/\.name \S+/, "$&Renamed"),
    renameWithAlias: replacing(/\.name (\S+)/, "$&Renamed .piq-alias $1"),
    retype: retyping(/\.type \S+/, `.type ${pick(PIQI_TYPES)}`),
    widen: retyping(/\.type (u?int|protobuf-int)32\b(?!-)/, ".type $164"),
    untype: replacing(/\.type \S+/, ""),
    mode: replacing(/\.(required|optional|repeated)/, pick(PIQI_MODES)),
    code: replacing(/\.code \d+/, `.code ${pick(NUMBERS)}`),
    default: replacing(/\.default \S+|(?<=\.optional )/, pick(["", ".default 8 ", ".default false "])),
    jsonName: replacing(/\.json-name "\w+"|(?=\]$)/, pick(["", '.json-name "k" '])),
    name: replacing(/\[ +\.type (\S+)/, "[ .name $1 .type $1"),
    hints: replacing(/\.(piq-format\.\w+|protobuf-packed|piq-positional \w+|json-omit-missing false)/, ""),
  };
  const name = pick(Object.keys(edits));
  edits[name]();
  return [`${name} at line ${at + 1}`, lines.join("\n")];
}

const PROTO_TYPES = words(
  "BOOL INT32 INT64 UINT32 UINT64 SINT32 SINT64 FIXED32 SFIXED32 FIXED64 SFIXED64 FLOAT DOUBLE STRING BYTES",
);

/** Edits a file's descriptor in place. Gives the edit's name, unless the file has nothing for it. */
export function editProto(file, { pick, oneIn }) {
  const message = pick(file.messageType.filter(({ field }) => field.length > 0));
  const [field, other] = [pick(message.field), pick(message.field)];
  const { value: values } = pick(file.messageType.flatMap(({ enumType }) => enumType));
  const value = pick(values);
  const edits = {
    remove: () => (message.field = message.field.filter((each) => each !== field)),
    add: () =>
      message.field.push({
        name: "added",
        number: 77,
        type: "TYPE_INT32",
        label: pick(["LABEL_OPTIONAL", "LABEL_REQUIRED"]),
      }),
    reorder: () => message.field.reverse(),
    renumber: () => (field.number = pick(NUMBERS)),
    swapNumbers: () => ([field.number, other.number] = [other.number, field.number]),
    rename: () =>
      Object.assign(field, { name: `${field.name}Renamed`, jsonName: oneIn(2) ? field.jsonName : undefined }),
    jsonName: () => (field.jsonName = "k"),
    retype: () => Object.assign(field, { type: `TYPE_${pick(PROTO_TYPES)}`, typeName: undefined }),
    widen: () => (field.type = field.type.replace("32", "64")),
    otherMessage: () =>
      field.type === "TYPE_MESSAGE" && (field.typeName = `.${file.package}.${pick(file.messageType).name}`),
    label: () => (field.label = pick(["LABEL_OPTIONAL", "LABEL_REQUIRED", "LABEL_REPEATED"])),
    default: () => (field.defaultValue = pick([undefined, "8"])),
    intoOneof: () => Object.assign(field, { oneofIndex: other.oneofIndex, proto3Optional: undefined }),
    options: () => (field.options = undefined),
    removeValue: () => values.splice(values.indexOf(value), 1),
    renameValue: () => (value.name += "Renamed"),
    renumberValue: () => (value.number = 55),
    reorderValues: () => values.reverse(),
  };
  const name = pick(Object.keys(edits));
  if (edits[name]() === false) return false;
  // The compiler would refuse an open enum that does not start with zero.
  return (!file.syntax || values[0]?.number === 0) && `${name} of ${message.name}.${field.name} or ${value.name}`;
}
