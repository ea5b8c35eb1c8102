import fc from "fast-check";
import { caseOf, finishRecord, scalarInfo, setField, toInteger } from "../../runtime/src/index.js";
import { defaultOf } from "../../runtime/src/values/default.js";
import { holdEntries } from "../../runtime/src/values/maps.js";

/**
 * Random values of a run-time schema.
 *
 * Options: `depth` of nesting (default 2), `string` to replace the arbitrary for strings (XML cannot hold every
 * character), `types` to replace that of a type by its name, and `unknownEnums` for unnamed values of open enums.
 */
export function arbitrary(
  schema,
  { depth = 2, string = fc.string({ unit: "binary" }), types = {}, unknownEnums = true } = {},
) {
  function scalar(type) {
    const info = scalarInfo(type);
    if (info.kind === "string") return fc.oneof(string, fc.stringMatching(/^[a-z]{0,60}$/));
    if (info.kind === "bytes") return fc.uint8Array({ maxLength: 20 });
    if (info.kind === "bool") return fc.boolean();
    if (info.kind === "float") return info.base === "float" ? fc.float() : fc.double();
    const { min, max } = info;
    const anyWidth = fc.tuple(fc.bigInt({ min, max }), fc.nat(64)).map(([value, shift]) => value >> BigInt(shift));
    return fc.oneof(fc.bigInt({ min, max }), anyWidth).map((value) => toInteger(info, value));
  }

  function items(field, left) {
    const item = value(field.type, left);
    if (field.mode === "repeated") return fc.array(item, { maxLength: 3 });
    if (field.mode === "map")
      return fc
        .array(fc.tuple(scalar(field.key), item), { maxLength: 3 })
        .map((all) => holdEntries(field, new Map(all)));
    return item;
  }

  function record(type, left) {
    const nests = (field) => typeof field.type !== "string" && field.type.kind !== "enum";
    const fields = type.fields.filter((field) => left >= 0 || field.mode === "required" || !nests(field));
    const parts = fields.map((field) => {
      const held = items(field, left);
      return field.mode === "required" ? held : fc.option(held, { nil: undefined, freq: 2 });
    });
    return fc.tuple(...parts).map((values) => {
      const draft = type.blank();
      values.forEach((held, index) => held !== undefined && setField(draft, fields[index], held));
      return finishRecord(type, draft);
    });
  }

  function build(type, left) {
    if (Object.hasOwn(types, type.typeName)) return types[type.typeName];
    if (type.kind === "enum") {
      const named = fc.constantFrom(...type.values.map(({ number }) => type.names[number]));
      return type.open && unknownEnums
        ? fc.oneof(
            named,
            named,
            fc.integer().map((n) => type.names[n] ?? n),
          )
        : named;
    }
    if (type.kind === "alias")
      return value(type.fields[0].type, left).map((held) => type.conversion?.decode(held) ?? held);
    if (type.kind === "record") return record(type, Math.max(left - 1, -1));
    // Past the depth, only what the smallest value has.
    if (left < 0 && type.kind === "list") return fc.constant(defaultOf(type));
    const options = left < 0 ? type.fields.filter(({ property }) => property === defaultOf(type).case) : type.fields;
    if (type.kind === "list") return items(type.fields[0], left - 1);
    return fc.oneof(
      ...options.map((option) => value(option.type, Math.max(left - 1, -1)).map((held) => caseOf(option, held))),
    );
  }

  const built = new Map();
  function value(type, left) {
    if (typeof type === "string") return scalar(type);
    if (!built.has(type)) built.set(type, {});
    return (built.get(type)[left] ??= build(type, left));
  }

  return value(schema, depth);
}
