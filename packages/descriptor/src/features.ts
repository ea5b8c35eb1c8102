import type { FeatureSet, FileDescriptorProto } from "#runtime/known/google";
import { shown, type Refuse } from "./fault.js";

/** The features that have an effect on data. */
export type Features = Pick<
  FeatureSet,
  "fieldPresence" | "enumType" | "repeatedFieldEncoding" | "utf8Validation" | "messageEncoding"
>;

const PROTO2: Features = {
  fieldPresence: "EXPLICIT",
  enumType: "CLOSED",
  repeatedFieldEncoding: "EXPANDED",
  utf8Validation: "NONE",
  messageEncoding: "LENGTH_PREFIXED",
};

const EDITION_2023: Features = {
  ...PROTO2,
  enumType: "OPEN",
  repeatedFieldEncoding: "PACKED",
  utf8Validation: "VERIFY",
};

/** By syntax or edition. A test holds these to what descriptor.proto declares. */
export const FEATURE_DEFAULTS: ReadonlyMap<string, Features> = new Map([
  ["proto2", PROTO2],
  ["proto3", { ...EDITION_2023, fieldPresence: "IMPLICIT" }],
  ...["2023", "2024", "2026", "UNSTABLE"].map((name) => [`EDITION_${name}`, EDITION_2023] as const),
]);

export function fileFeatures({ syntax, edition, options }: FileDescriptorProto, refuse: Refuse): Features {
  const name = syntax === "editions" ? edition : syntax || "proto2";
  const defaults = FEATURE_DEFAULTS.get(name ?? "");
  if (defaults === undefined)
    refuse(name === undefined ? "its edition is not known" : `${shown(name)} is not supported`);
  return featuresOf(defaults, options);
}

/** Those of a declaration, given those of the one around it. */
export function featuresOf(
  outer: Features,
  options: { readonly features?: FeatureSet | undefined } | undefined,
): Features {
  if (options?.features === undefined) return outer;
  const own = Object.entries(options.features).filter(
    ([, value]) => typeof value === "string" && !value.endsWith("_UNKNOWN"),
  );
  return { ...outer, ...Object.fromEntries(own) };
}
