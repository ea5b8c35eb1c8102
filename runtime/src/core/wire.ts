// The state that a type's binary codec is handed. A schema holds its codec, so these lie below `binary/`.

/** A type's binary codec. It is there for `pb` and for generated code; other formats work from the fields. */
export interface Wire<T = unknown> {
  /** Reads a message body up to `end`, into `previous` if the same field came before. */
  read(reader: Reader, end: number, previous?: T): T;
  /** Writes a message body, and gives its size. */
  write(writer: Writer, value: T): number;
}

/**
 * The state of one binary `parse`.
 *
 * Primitives are functions over this object, not methods, so that a bundle keeps only those that its types use.
 * A generated reader keeps its position in a local variable, and stores it here for the primitives and for errors.
 * A varint is read without a check on each byte: past the input it reads `undefined`, which takes the slow path,
 * and past the end of a message it is caught when that message closes.
 */
export interface Reader {
  readonly buf: Uint8Array;
  pos: number;
  /** The two halves of the last number read, each as a signed 32-bit integer. */
  low: number;
  high: number;
  /** How many messages are open. */
  depth: number;
  readonly maxDepth: number;
  readonly discardUnknown: boolean | undefined;
  copyBytes: boolean | undefined;
  /** The input's buffer and its offset there, once a `bytes` field has asked. Each look-up costs as much as a view. */
  buffer: ArrayBufferLike | undefined;
  offset: number;
  /** The input, for reading four bytes at a time; and the position below which a field's whole head lies in it. */
  words: DataView | undefined;
  wordsEnd: number;
  /** The input from `textAt` on, a character for each byte. Node cuts short ASCII strings out of it. */
  text: string;
  textAt: number;
  /** The tag that closes the innermost group, or 0 once it has come; and the depth of that group. */
  groupEnd: number;
  groupDepth: number;
  /** By depth, the key of the map entry being read. Only errors use it. */
  keys: unknown[] | undefined;
  /** Where the last map entry ended that had no value. Only errors use it. */
  valuelessAt: number;
  /** Whether the reading stopped at a varint that is cut or too long. `pos` is then its start, not the end of a value. */
  atBadVarint: boolean;
  /** By record, a required field that it lacked when it closed. A later part of the message may still bring it. */
  incomplete: Map<object, MissingField> | undefined;
  /** The record that `missingField` looks at next. */
  suspect: object | undefined;
  /** The type of the whole input. */
  root: Wire | undefined;
}

/** Where a parse stopped, or where a message closed. */
export type Stop = Pick<Reader, "pos" | "depth" | "keys" | "valuelessAt"> & Partial<Pick<Reader, "atBadVarint">>;

export interface MissingField extends Stop {
  readonly property: string;
}

/**
 * The state of one binary `gen`.
 *
 * The buffer is filled from the back: fields in descending order, and each value before its length and its tag.
 * So a length is known when it is written, and nothing is measured twice or moved.
 */
export interface Writer {
  buf: Uint8Array<ArrayBuffer>;
  /** A view of `viewed`. That is `buf`, unless the buffer was made or grown by an older copy of the runtime. */
  view: DataView<ArrayBuffer>;
  viewed: Uint8Array<ArrayBuffer>;
  /** The first byte written so far. What lies before it is free, and a store may spill into it. */
  pos: number;
  /** How many more messages may be opened. */
  levels: number;
  /** A string had escaped bytes. Whether its field may hold them is checked at the end. */
  escaped: boolean;
  readonly discardUnknown: boolean | undefined;
}
