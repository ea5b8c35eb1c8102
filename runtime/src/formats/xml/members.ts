import type { EnumValue, FieldTraits } from "../../core/model.js";
import { piqiName } from "../../core/names.js";

/** The element of a field or an option. A .proto name may begin with `_`, but an XML name may not begin with `-`. */
export function elementName(member: FieldTraits | EnumValue): string {
  return piqiName(member).replace(/^-/, "_");
}
