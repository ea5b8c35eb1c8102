type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `is<Expected>()(value)` compiles only if the value has exactly that type. */
export type Is = <Expected>() => <Found>(
  value: Found,
  ...mismatch: Same<Expected, Found> extends true ? [] : [never]
) => void;
