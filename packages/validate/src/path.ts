import type { Path } from "@bufbuild/protobuf/reflect";
import { show, withoutAliases, type Field, type Schema, type Type } from "#runtime/core";
import { keyOf, stepOf } from "#runtime/values";

function fieldsOf(type: Type | undefined): readonly Field[] {
  const target = type && withoutAliases(type);
  return typeof target === "object" && target.kind === "record" ? target.fields : [];
}

/** A path of Protobuf-ES's in the properties of a type's values. */
export function pathOf(root: Schema, steps: Path): string {
  let path = "";
  let type: Type | undefined = root;
  let field: Field | undefined;
  for (const step of steps) {
    if (step.kind === "list_sub") path += `[${step.index}]`;
    else if (step.kind === "map_sub") path += `[${show(field?.key ? keyOf(String(step.key), field.key) : step.key)}]`;
    else if (step.kind === "oneof") {
      path += `.${fieldsOf(type).find(({ number }) => number === step.fields[0]?.number)?.oneof ?? step.name}`;
    } else {
      field = step.kind === "field" ? fieldsOf(type).find(({ number }) => number === step.number) : undefined;
      path += field ? stepOf(field) : step.kind === "field" ? `.${step.localName}` : `.[${step.typeName}]`;
      type = field?.type;
    }
  }
  return path.replace(/^\./, "");
}
