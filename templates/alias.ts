import { isMessage, type AliasType } from "#ir";
import { itemTag, packedWidth } from "#runtime/binary";
import { block, object } from "./code.js";
import { docComment } from "./doc.js";
import { PURE, moduleTemplate } from "./module.js";
import { readValue, wireFunction } from "./read-value.js";
import { specMembers } from "./schema.js";
import type { Scope } from "./scope.js";
import type { Sections } from "./sections.js";
import { hasInit, takesUnit, typeName } from "./type-names.js";
import { writeValue } from "./write-field.js";

export function aliasTemplate(alias: AliasType, scope: Scope): Sections {
  const name = scope.name(alias);
  const { custom, module } = alias;
  const target = alias.fields[0]!;
  const unit = !custom && takesUnit(target);
  const type = custom ? scope.imported(custom.type, module, "type") : typeName(target.type, "value", scope);
  const [encode, decode] = [custom?.encode, custom?.decode].map((way) => way && scope.imported(way, module, "value"));
  const init = hasInit(alias) ? typeName(target.type, "init", scope) : name;

  /** A message is read and written as it is. Anything else is wrapped in one, when it stands alone. */
  function codec(): [read: string, write: string] {
    if (typeof target.type !== "string" && isMessage(target.type)) {
      const read = `${wireFunction("read", target.type, scope)}(r, end)`;
      const write = wireFunction("write", target.type, scope);
      return custom ? [`${decode}(${read})`, `${write}(w, ${encode}(v))`] : [read, `${write}(w, v)`];
    }
    const tag = itemTag(target);
    const width = packedWidth(target.type);
    const low = width === 0 ? `${scope.runtime("readVarint")}(r)` : `${scope.runtime("readFixed")}(r, ${width})`;
    const site = { tag, low, high: "r.high", stop: `${scope.runtime("readEnd")}(r, end)` };
    return [
      `${scope.runtime("readWrappedScalar")}(r, end, ${tag}, () => ${readValue(alias, site, scope)})`,
      `${scope.runtime("writeWrappedScalar")}(w, () => ${writeValue(alias, tag, "v", scope)})`,
    ];
  }

  const types = [
    [docComment(alias), `export type ${name} = ${type};`],
    hasInit(alias) && `export type ${name}$Init = ${init};`,
  ];
  if (unit) return { types, modules: [[docComment(alias), unitAlias(alias, scope)]] };
  return moduleTemplate(
    alias,
    {
      types,
      signatures: `readonly make: (value: ${init}) => ${name};`,
      spec: [custom && `conversion: { encode: ${encode}, decode: ${decode} }`],
      specialised: () => {
        const [read, write] = codec();
        return {
          members: [
            `make: (value) => ${hasInit(alias) ? `${scope.runtime("complete")}(${name}.schema, value)` : "value"}`,
          ],
          functions: [
            block(`function ${name}$read(r: ${scope.runtime("Reader")}, end: number): ${name} {`, `return ${read};`),
            block(`function ${name}$write(w: ${scope.runtime("Writer")}, v: ${name}): number {`, `return ${write};`),
          ],
        };
      },
    },
    scope,
  );
}

function unitAlias(alias: AliasType, scope: Scope): string {
  const value = `${scope.runtime("unitAlias")}(${object(specMembers(alias, scope))})`;
  return `export const ${scope.name(alias)}: ${scope.runtime("UnitCodec")} = ${PURE} ${value};`;
}
