// What passes between the readers and the writers of a conversion.
import type { Module } from "#ir";
import type { Place, Schema } from "#runtime/core";
import type { Node } from "#runtime/formats/piq";
import type { Position, Warning } from "#runtime/formats/text";
import type { Registry } from "#runtime/modules";
import type { Types } from "./types.js";

/** Takes the entries of a stream, in order. */
export interface Sink {
  /** `typed` is false for a value that relied on a directive or on `--type`, which Piq and pib keep that way. */
  value(schema: Schema, value: unknown, typed: boolean): void;
  /** The type of the untyped values that follow. */
  directive(schema: Schema): void;
  /** A module in Piq. In the other formats a module is a value of `portableSchema()`. */
  piqModule(node: Node, locate: (at: number) => Position): void;
  module(module: Module): void;
}

export interface Reader {
  /** Takes the next bytes, cut anywhere, and passes on the entries that they complete. */
  push(chunk: Uint8Array): void;
  end(): void;
  /** How much is held for an entry that is not yet complete. */
  readonly pending: number;
  /** Where the entry that is being handled begins. */
  place(): Place;
}

export interface Writer {
  value(schema: Schema, value: unknown, typed: boolean): void;
  directive?(schema: Schema): void;
  /** Only Piq writes a module as its author did. */
  piqModule?(node: Node): void;
}

/** What the runtime's formats take, in both directions. */
export interface FormatOptions {
  readonly registry?: Registry | undefined;
  readonly maxDepth?: number | undefined;
  readonly onWarning?: ((warning: Warning) => void) | undefined;
}

export interface ReadOptions {
  /** Unknown and duplicate fields are errors. */
  readonly strict?: boolean | undefined;
  readonly piqRelaxedParsing?: boolean | undefined;
  readonly piqFramelessInput?: boolean | undefined;
}

export interface ReadContext extends FormatOptions, ReadOptions {
  readonly file: string;
  readonly types: Types;
  /** The type of values that name none. */
  readonly type: Schema | undefined;
  readonly maxSize: number;
  readonly sink: Sink;
}

export interface WriteOptions {
  /** Fill in the defaults of unset fields. Piqi's JSON and XML always do. */
  readonly addDefaults?: boolean | undefined;
  /** Default: `true`. */
  readonly jsonOmitMissingFields?: boolean | undefined;
  readonly genExtendedPiqiAny?: boolean | undefined;
  readonly piqFramelessOutput?: boolean | undefined;
}

export type WriteContext = FormatOptions & WriteOptions;
