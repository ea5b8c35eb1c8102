import { emptyList } from "../../core/empty.js";
import { MAX_DEPTH, tooDeep } from "../../core/limits.js";
import type { AliasSchema, EnumSchema, Type } from "../../core/model.js";
import { scalarInfo } from "../../core/scalars.js";
import { suggestion } from "../../core/suggest.js";
import { caseOf } from "../../values/record.js";
import { Fault, convert, within } from "../text/fault.js";
import { readAny } from "./any.js";
import { choicesOf, type Choice } from "./choices.js";
import { isWord } from "./literals.js";
import type { ReadOptions, Reading } from "./options.js";
import { readRecord } from "./parse-record.js";
import {
  describe,
  expected,
  readBool,
  readBytes,
  readFloat,
  readInteger,
  readString,
  suitsScalar,
} from "./parse-scalar.js";
import { planOf, type Member, type Plan, type StringFormat } from "./plan.js";
import type { Node } from "./tree.js";

/** The value of a type that a tree stands for. Throws `Fault`. */
export function readValue(type: Type, node: Node, options: ReadOptions = {}): unknown {
  return new ValueReader(options).read(planOf(type), node, undefined, false);
}

class ValueReader implements Reading {
  readonly options: ReadOptions;
  readonly relaxed: boolean;
  readonly getopt: boolean;
  readonly maxDepth: number;
  depth = 0;

  constructor(options: ReadOptions) {
    this.options = options;
    this.getopt = options.getopt === true;
    this.relaxed = this.getopt || options.relaxed === true;
    this.maxDepth = options.maxDepth ?? MAX_DEPTH;
  }

  /** `labelled` says that the node is the value of a name, where a record may leave out its brackets. */
  read(plan: Plan, node: Node, format: StringFormat, labelled: boolean): unknown {
    switch (plan.kind) {
      case "string":
        if (format === "word" && node.kind === "string" && !this.getopt && isWord(node.text)) {
          this.options.warn?.("expected a word, found a string in quotes", node.at);
        }
        return readString(node, format, this.relaxed);
      case "integer":
        return readInteger(plan.info, node);
      case "record": {
        if (node.kind !== "list" && !(labelled && plan.schema.piqi?.allowUnnesting)) throw expected("a list", node);
        this.enter(1, node);
        const record = readRecord(this, plan, node);
        this.depth--;
        return record;
      }
      case "enum":
      case "variant":
        return this.#choice(plan, node);
      case "float":
        return readFloat(plan.info, node);
      case "bool":
        return readBool(node);
      case "bytes":
        return readBytes(node, this.relaxed);
      case "list":
        return this.#list(plan, node);
      case "alias": {
        const inner = plan.members[0]!;
        const stored = this.read(inner.plan, node, inner.format ?? format, labelled);
        return convert(plan.schema as AliasSchema, "decode", stored, node.at);
      }
      case "any":
        return this.options.readAny === undefined ? readAny(this, plan, node) : this.options.readAny(node);
    }
  }

  enter(levels: number, node: Node): void {
    this.depth += levels;
    if (this.depth > this.maxDepth) throw new Fault(tooDeep(this.maxDepth), node.at);
  }

  /** An error in strict mode, and otherwise a warning. Finding a reason can be slow, so it waits until it is wanted. */
  tolerate(reason: () => string, node: Node): void {
    if (this.options.strict) throw new Fault(reason(), node.at);
    this.options.warn?.(reason(), node.at);
  }

  /**
   * Whether an item with no field name can be a value of the type. It never looks inside brackets, so trying an item
   * for several fields costs little, and no value is read twice.
   */
  suits(plan: Plan, node: Node, format: StringFormat, labelled: boolean): boolean {
    switch (plan.kind) {
      case "any":
        return true;
      case "list":
        return node.kind === "list";
      case "record":
        return node.kind === "list" || (labelled && plan.schema.piqi?.allowUnnesting === true);
      case "alias":
        return this.suits(plan.members[0]!.plan, node, plan.members[0]!.format ?? format, labelled);
      case "enum":
      case "variant": {
        const choice = this.#choose(plan, node, labelled);
        if (choice === undefined) return false;
        if (choice.option === undefined || choice.option.mode === "flag") return node.kind !== "named";
        if (node.kind !== "named") return node.kind !== "name";
        return this.suits(choice.option.plan, node.value, choice.option.format, true);
      }
      default:
        return suitsScalar(plan.info, node, format, this.relaxed);
    }
  }

  #list(plan: Plan, node: Node): readonly unknown[] {
    if (node.kind !== "list") throw expected("a list", node);
    const element = plan.members[0]!;
    const values: unknown[] = [];
    this.enter(1, node);
    try {
      for (const item of node.items) values.push(this.read(element.plan, item, element.format, false));
    } catch (error) {
      throw within(error, undefined, values.length);
    }
    this.depth--;
    this.options.onValue?.(values, plan.schema, node);
    return values.length === 0 && this.options.onValue === undefined ? emptyList : values;
  }

  /** The option that a node selects. With `byWord`, relaxed mode takes `home` for `.home`. */
  #choose(plan: Plan, node: Node, byWord: boolean): Choice | undefined {
    const { names, bare } = choicesOf(plan);
    if (node.kind === "name" || node.kind === "named") return names.find(node.text, this.getopt);
    const byForm = bare.find(({ option }) => this.#selects(option!, node));
    const byName = byWord && this.relaxed && node.kind === "word" ? names.find(node.text, this.getopt) : undefined;
    if (byName === undefined || (byName.option !== undefined && byName.option.mode !== "flag")) return byForm;
    return byForm !== undefined && byForm.rank < byName.rank ? byForm : byName;
  }

  /** A nameless option with a `piq-format` takes only that kind of literal, so that a variant can tell them apart. */
  #selects(option: Member, node: Node): boolean {
    let { plan, format } = option;
    for (; plan.kind === "alias"; plan = plan.members[0]!.plan) format ??= plan.members[0]!.format;
    if (plan.kind === "record" || plan.kind === "list") return node.kind === "list";
    if (plan.kind === "string" && format !== undefined) return node.kind === format;
    return plan.info !== undefined && suitsScalar(plan.info, node, format, this.relaxed);
  }

  #choice(plan: Plan, node: Node): unknown {
    const choice = this.#choose(plan, node, true);
    if (choice === undefined) return this.#unlisted(plan, node);
    const { owner, option } = choice;
    const levels = choice.depth + (option === undefined ? 0 : 1);
    this.enter(levels, node);
    if (node.kind === "named" && (option === undefined || option.mode === "flag")) {
      throw new Fault(`option ${describe(node)} takes no value`, node.value.at);
    }
    let value: unknown;
    if (option === undefined) value = (owner.schema as EnumSchema).names[choice.value!.number];
    else value = this.#case(owner, option, option.mode === "flag" ? undefined : this.#payload(choice, node), node);
    for (let step = choice.outer; step !== undefined; step = step.outer) {
      if (step.plan.kind === "alias") value = convert(step.plan.schema as AliasSchema, "decode", value, node.at);
      else value = this.#case(step.plan, step.member, value, node);
    }
    this.depth -= levels;
    return value;
  }

  #case(variant: Plan, option: Member, payload: unknown, node: Node): object {
    const value = caseOf(option.field, payload);
    this.options.onValue?.(value, variant.schema, node);
    return value;
  }

  #payload(choice: Choice, node: Node): unknown {
    const { plan, format, property } = choice.option!;
    if (node.kind === "name") throw new Fault(`option ${describe(node)} needs a value`, node.at);
    try {
      return node.kind === "named" ? this.read(plan, node.value, format, true) : this.read(plan, node, format, false);
    } catch (error) {
      within(error, property);
      for (let step = choice.outer; step !== undefined; step = step.outer) {
        if (step.plan.kind !== "alias") within(error, step.member.property);
      }
      throw error;
    }
  }

  /** What no option matches is a number of an open enum, or an error. */
  #unlisted(plan: Plan, node: Node): unknown {
    const { schema } = plan;
    if (schema.kind === "enum" && schema.open && node.kind === "int") {
      const number = readInteger(scalarInfo("int32"), node) as number;
      return schema.names[number] ?? number;
    }
    const isName = node.kind === "name" || node.kind === "named";
    const hint = isName || node.kind === "word" ? suggestion(node.text, choicesOf(plan).names.all()) : "";
    if (isName) throw new Fault(`unknown option ${describe(node)} of ${schema.typeName}${hint}`, node.at);
    throw expected(`an option of ${schema.typeName}`, node, hint);
  }
}
