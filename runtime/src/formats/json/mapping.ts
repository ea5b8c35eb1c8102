import type { EnumValue, Field, Schema, Type } from "../../core/model.js";
import type { ScalarInfo } from "../../core/scalars.js";
import type { Read, Reader } from "./reader.js";
import type { Write, Writer } from "./writer.js";

/**
 * How one of the two mappings differs from the other in reading. Records, variants, lists, aliases and enums have the
 * same shape in both, and are read by the same code.
 */
export interface ReadRules {
  readonly cache: WeakMap<Schema, Read>;
  /** The keys of a field or an option, the usual one first. */
  keys(field: Field): readonly string[];
  enumNames(value: EnumValue): readonly string[];
  /** Every enum may be given by number, and `ignoreUnknown` skips a value that it lacks. */
  readonly looseEnums: boolean;
  /** A repeated field may hold one element with no array around it. */
  readonly bareElements: boolean;
  scalar(info: ScalarInfo): Read;
  map(field: Field): Read;
  /** The reader of a type that has a form of its own. */
  special(schema: Schema): Read | undefined;
  /** Whether `null` is a value of the type, where it otherwise stands for "absent". */
  holdsNull(type: Type): boolean;
  /** Reads the member of a key that is no field, if it is an extension, and gives what sets it on the record. */
  extension?(reader: Reader, schema: Schema, key: string): ((record: object) => object) | undefined;
}

/** The same for writing. */
export interface WriteRules {
  readonly cache: WeakMap<Schema, Write>;
  /** The key of one of `all` the fields or options of a type. */
  key(field: Field, all: readonly Field[]): string;
  /** A value's name or number, as JSON text. */
  enumValue(value: EnumValue): string;
  scalar(info: ScalarInfo): Write;
  map(field: Field): Write;
  special(schema: Schema): Write | undefined;
  /** What stands for a field that is absent: the text of `value` itself, `null`, its declared default, or nothing. */
  absent(field: Field): "value" | "null" | "default" | undefined;
  /** Writes what it can of a record's unknown fields, as its last members. With `begun`, others came before. */
  unknown(writer: Writer, schema: Schema, record: object, begun: boolean): void;
}
