import type { Module } from "#ir";
import type { Schema } from "#runtime/core";
import type { Node } from "#runtime/formats/piq";
import type { Position } from "#runtime/formats/text";
import { portableSchema } from "#runtime/known";
import type { FormatOptions, Sink, Writer } from "./entries.js";
import { anyTypeFinder, type Change } from "./prepare.js";
import { PIQI, type Types } from "./types.js";

export interface PipelineOptions extends FormatOptions {
  readonly file: string;
  readonly types: Types;
  /** None when the input is only checked. */
  readonly writer: Writer | undefined;
  /** Which modules are written: none, those of the input, or also all that the input depends on. */
  readonly modules: "none" | "own" | "all";
  readonly binary: boolean;
}

/** Passes entries from a reader to a writer. It compiles the modules among them, and embeds those that data needs. */
export class Pipeline implements Sink {
  /** Neither a value nor a module has come. */
  isEmpty = true;
  /** How many values the writer has got, modules in their portable form included. */
  written = 0;
  readonly #options: PipelineOptions;
  readonly #writer: Writer | undefined;
  /** A module may include or import one that comes after it, so each run of modules is compiled when it ends. */
  readonly #waiting: string[] = [];
  /** The modules that are written with all that they need. */
  readonly #embedded = new Set<Module>();
  readonly #written = new Set<string>();
  readonly #embedInside: Change | undefined;

  constructor(options: PipelineOptions) {
    this.#options = options;
    this.#writer = options.writer;
    this.#embedInside = options.modules === "all" ? anyTypeFinder(options, (schema) => this.#embed(schema)) : undefined;
  }

  value(schema: Schema, value: unknown, typed: boolean): void {
    this.isEmpty = false;
    if (schema.typeName === PIQI) return this.#wait(this.#options.types.loader.addPortable(value, this.#options.file));
    if (this.#waiting.length > 0) this.flush();
    if (this.#embedInside !== undefined) {
      this.#embed(schema);
      this.#embedInside(schema, value);
    }
    this.#writer?.value(schema, value, typed);
    this.written++;
  }

  directive(schema: Schema): void {
    // Modules are always written with their type.
    if (schema.typeName === PIQI) return;
    this.flush();
    if (this.#options.modules === "all") this.#embed(schema);
    this.#writer?.directive?.(schema);
  }

  piqModule(node: Node, locate: (at: number) => Position): void {
    this.#wait(this.#options.types.loader.addPiq(node, { file: this.#options.file, locate }));
  }

  module(module: Module): void {
    this.isEmpty = false;
    if (this.#options.modules !== "none") this.#write(module);
  }

  /** Ends a run of modules. */
  flush(): void {
    for (const name of this.#waiting.splice(0)) this.module(this.#options.types.loader.loadModule(name));
  }

  #wait(name: string): void {
    this.#waiting.push(name);
    this.#written.delete(name);
    this.#options.types.forget();
  }

  #embed(schema: Schema): void {
    const module = this.#options.types.moduleOf(schema);
    if (module !== undefined && !this.#embedded.has(module)) this.#write(module);
  }

  #write(module: Module): void {
    const { types, modules, binary } = this.#options;
    const writer = this.#writer!;
    const options = { alone: modules !== "all", written: this.#written };
    this.#embedded.add(module);
    if (writer.piqModule !== undefined) {
      for (const { name, node } of types.loader.toPiq(module, options)) {
        this.#written.add(name);
        writer.piqModule(node);
      }
    } else {
      for (const { name, value } of types.loader.toPortable(module, binary ? "binary" : "text", options)) {
        this.#written.add(name);
        writer.value(portableSchema(), value, true);
        this.written++;
      }
    }
  }
}
