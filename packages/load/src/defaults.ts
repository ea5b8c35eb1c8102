import { SourceError, isField, isUnit, membersOf, propertyOf } from "#ir";
import type { Field, Module, Named, Representation, Type } from "#ir";
import { scalarInfo, toInteger, unit, type Draft } from "#runtime/core";
import type { Case } from "#runtime/values";

/** A default as the options hold it. The IR has it as the schema spells it, with every integer exact. */
export function heldDefault(field: Field, given: unknown, module: Module, representation: Representation): unknown {
  function held(type: Type, value: unknown, module: Module): unknown {
    if (value === undefined) return undefined;
    if (typeof type === "string") {
      const info = scalarInfo(representation.scalar(type, module));
      const integer = info.kind === "integer" ? toInteger(info, BigInt(value as bigint)) : value;
      if (integer !== undefined) return integer;
      throw new SourceError(
        `the default of ${field.name}, ${value}, does not fit a number exactly`,
        field.position ?? { file: module.source },
      );
    }
    switch (type.kind) {
      case "enum":
        return typeof value === "string" ? representation.localName(type, value) : value;
      case "alias":
      case "list":
        return heldField(type.fields[0]!, value, type);
      case "variant":
        return heldCase(type.fields, value as Case, type);
      case "record": {
        if (isUnit(type)) return unit;
        const entries = membersOf(type).map((member) => {
          const part = (value as Draft)[propertyOf(member)];
          const options = (): Field[] => type.fields.filter(({ oneof }) => oneof === member);
          const converted = isField(member)
            ? heldField(member, part, type)
            : part && heldCase(options(), part as Case, type);
          return [representation.property(member, type), converted];
        });
        return Object.fromEntries(entries);
      }
    }
  }

  /** Only a .piqi has defaults with parts, and it has no maps. */
  function heldField({ type, mode }: Field, value: unknown, owner: Named): unknown {
    if (mode !== "repeated") return held(type, value, owner.module);
    return (value as readonly unknown[]).map((item) => held(type, item, owner.module));
  }

  function heldCase(options: readonly Field[], chosen: Case, owner: Named): Case {
    const option = options.find((candidate) => propertyOf(candidate) === chosen.case)!;
    const name = representation.property(option, owner);
    return option.mode === "flag"
      ? { case: name }
      : { case: name, value: held(option.type, chosen.value, owner.module) };
  }

  return held(field.type, given, module);
}
