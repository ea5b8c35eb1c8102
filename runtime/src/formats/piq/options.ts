import type { DataErrorCode } from "../../core/errors.js";
import type { Field, RecordSchema, Schema } from "../../core/model.js";
import type { Registry } from "../../modules/registry.js";
import type { Fault } from "../../values/fault.js";
import type { LimitOptions, Limits } from "../../values/limits.js";
import type { PiqiOptions } from "../text/options.js";
import type { Plan, StringFormat } from "./plan.js";
import type { Node } from "./tree.js";

export interface PiqOptions extends PiqiOptions {
  /** Read a word, a number or a boolean as a string where one is expected, and a word as an option. Default: `false`. */
  readonly relaxed?: boolean | undefined;
  /** A record or a list stands without its type and its brackets, as in a configuration file. Default: `false`. */
  readonly frameless?: boolean | undefined;
  /** Write `:module/type` before a value whose type has such a name. Default: `true`. */
  readonly typed?: boolean | undefined;
}

/** For a reader that needs to know where values came from. None is called for a reading that is given up. */
export interface ReadHooks {
  /** A record, a variant or a list is complete. */
  readonly onValue?: ((value: object, schema: Schema, node: Node) => void) | undefined;
  /** A field took an item. `index` counts the values of a repeated field. */
  readonly onField?: ((record: object, field: Field, item: Node, index: number) => void) | undefined;
  /** No field took an item. Return `true` to take it; otherwise it is a warning or an error. */
  readonly onUnknown?: ((item: Node, record: object, schema: RecordSchema) => boolean) | undefined;
  /** Gives the value of a `piqi-any`. */
  readonly readAny?: ((node: Node) => unknown) | undefined;
}

export interface ReadOptions extends ReadHooks, LimitOptions {
  readonly relaxed?: boolean | undefined;
  /** The nodes are command-line arguments: the mode is relaxed, and `getopt-letter`s are names. */
  readonly getopt?: boolean | undefined;
  /** Unknown and duplicate fields are errors. */
  readonly strict?: boolean | undefined;
  readonly registry?: Registry | undefined;
  readonly warn?: ((reason: string, at: number) => void) | undefined;
}

export interface WriteOptions extends LimitOptions {
  readonly registry?: Registry | undefined;
  readonly warn?: ((reason: string) => void) | undefined;
  /** Write `false` even in a Piqi field whose default it is. `piqi` leaves it out, and so loses that it was set. */
  readonly keepFalse?: boolean | undefined;
  /** Gives the node of a `piqi-any`. */
  readonly writeAny?: ((value: unknown) => Node) | undefined;
  /** Items to write after a record's fields. */
  readonly extraItems?: ((record: object, schema: RecordSchema) => readonly Node[] | undefined) | undefined;
}

/** What the readers of records and of `piqi-any` need of the one that calls them. */
export interface Reading {
  readonly options: ReadOptions;
  readonly relaxed: boolean;
  readonly getopt: boolean;
  readonly limits: Limits;
  read(plan: Plan, node: Node, format: StringFormat, labelled: boolean): unknown;
  suits(plan: Plan, node: Node, format: StringFormat, labelled: boolean): boolean;
  tolerate(code: DataErrorCode, reason: () => string, node: Node): Fault | undefined;
}

/** The same for the writer of `piqi-any`. */
export interface Writing {
  readonly options: WriteOptions;
  readonly limits: Limits;
  write(plan: Plan, value: unknown, format: StringFormat): Node;
}
