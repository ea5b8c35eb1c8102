import {
  ROLES,
  placeOf,
  type FunctionDecl,
  type ModuleDecl,
  type Parameter,
  type TypeDecl,
  type Typedef,
} from "./declarations.js";
import { languageSchema } from "./language.js";

/** The types that functions define: `NAME-input`, `NAME-output` and `NAME-error`. One that is given by name is an alias. */
export function parameterTypes(module: ModuleDecl): Typedef[] {
  const declared = new Map(module.typedef.map((typedef) => [typedef.value.name, typedef]));
  return module.function.flatMap((func) =>
    ROLES.flatMap((role): Typedef[] => {
      const parameter = func[role];
      const name = `${func.name}-${role}`;
      if (parameter === undefined) return [];
      if (parameter.case !== "name") return [{ case: parameter.case, value: { ...parameter.value, name } }];
      // An expanded module declares these types itself.
      const same = declared.get(name);
      if (same && (parameter.value === name || (same.case === "alias" && same.value.type === parameter.value)))
        return [];
      const notes = { $place: placeOf(func, role), $places: {}, $custom: [] };
      const alias: TypeDecl = { ...languageSchema("alias").blank(), ...notes, name, type: parameter.value };
      return [{ case: "alias", value: alias }];
    }),
  );
}

/** Copies of the functions, with each type that is defined inside one replaced. */
export function mapInlineTypes(
  functions: readonly FunctionDecl[],
  change: (name: string) => Parameter,
): FunctionDecl[] {
  return functions.map((func) => {
    const copy = { ...func };
    for (const role of ROLES) if (func[role] && func[role].case !== "name") copy[role] = change(`${func.name}-${role}`);
    return copy;
  });
}

/** The module with its functions' types among the others. */
export function liftParameters(module: ModuleDecl, parameters: readonly Typedef[]): ModuleDecl {
  return {
    ...module,
    typedef: [...module.typedef, ...parameters],
    function: mapInlineTypes(module.function, (name) => ({ case: "name", value: name })),
  };
}
