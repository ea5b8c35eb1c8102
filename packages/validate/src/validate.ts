import { createFileRegistry, fromBinary, type DescMessage, type Registry } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { createValidator, type Validator, type Violation as Found } from "@bufbuild/protovalidate";
import { pb } from "#runtime/binary";
import { memoize, type FileDescriptor, type Schema } from "#runtime/core";
import { descriptorSetOf, fileOf } from "#runtime/known/descriptors";
import { FileDescriptorSet } from "#runtime/known/google";
import { pathOf } from "./path.js";

/** A rule that a value breaks. */
export interface Violation {
  /** The way from the root value, as in a `GenError`: `phone[2].number`. Empty for a rule of the root itself. */
  readonly path: string;
  /** The rule's id, such as `string.email`. */
  readonly rule: string;
  readonly message: string;
}

/** The value has been accepted already, so only the engine's stack limits its depth. */
const NO_LIMIT = Infinity;

/** One for each file, since it compiles a type's rules once. */
const validatorOf = memoize((descriptor: FileDescriptor): { registry: Registry; validator: Validator } => {
  const set = descriptorSetOf({ typeName: descriptor.name, descriptor });
  const registry = createFileRegistry(fromBinary(FileDescriptorSetSchema, FileDescriptorSet.gen(set)));
  return { registry, validator: createValidator({ registry }) };
});

/** What protovalidate finds in a value's bytes. */
export function findViolations(schema: Schema, value: unknown): Found[] {
  const { registry, validator } = validatorOf(fileOf(schema));
  const type: DescMessage | undefined = registry.getMessage(schema.typeName);
  if (type === undefined) throw new TypeError(`${schema.typeName} is not a message, and so has no rules`);
  const bytes = pb.gen(schema, value, { maxDepth: NO_LIMIT });
  const result = validator.validate(type, fromBinary(type, bytes, { recursionLimit: NO_LIMIT }));
  if (result.kind !== "error") return result.violations ?? [];
  throw new Error(`the rules of ${schema.typeName} cannot be applied: ${result.error.message}`, {
    cause: result.error,
  });
}

export function toViolation(schema: Schema, { field, ruleId, message }: Found): Violation {
  return { path: pathOf(schema, field), rule: ruleId, message };
}

/**
 * The protovalidate rules that a value breaks. Throws a `TypeError` if the module has no descriptor, a `GenError` if the
 * value is not of its type, and an `Error` if a rule cannot be compiled or evaluated.
 */
export function validate<T>({ schema }: { readonly schema: Schema<T> }, value: NoInfer<T>): Violation[] {
  return findViolations(schema, value).map((found) => toViolation(schema, found));
}
