import type { EnumValue, Field, FieldTraits } from "../model.js";
import { piqiName } from "../names.js";

/** The element of a field or an option. A .proto name may begin with `_`, but an XML name may not begin with `-`. */
export function elementName(member: FieldTraits | EnumValue): string {
  return piqiName(member).replace(/^-/, "_");
}

/** The two fields of the record that each entry of a map is written as. */
export function entryFields(map: Field, mode: "optional" | "required"): readonly [Field, Field] {
  return [
    { name: "key", property: "key", number: 1, mode, type: map.key! },
    { name: "value", property: "value", number: 2, mode, type: map.type },
  ];
}
