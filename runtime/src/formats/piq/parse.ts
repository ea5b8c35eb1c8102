import { emptyList } from "../../core/empty.js";
import type { DataErrorCode } from "../../core/errors.js";
import type { AliasSchema, EnumSchema, Type } from "../../core/model.js";
import { scalarInfo } from "../../core/scalars.js";
import { suggestion } from "../../core/suggest.js";
import { addItem } from "../../values/builder.js";
import { Fault, convert, invalid, within } from "../../values/fault.js";
import { Limits } from "../../values/limits.js";
import { caseOf } from "../../values/record.js";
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
  const reader = new ValueReader(options);
  return reader.limits.keepValue(type, reader.read(planOf(type), node, undefined, false), node.at);
}

class ValueReader implements Reading {
  readonly options: ReadOptions;
  readonly relaxed: boolean;
  readonly getopt: boolean;
  readonly limits: Limits;

  constructor(options: ReadOptions) {
    this.options = options;
    this.getopt = options.getopt === true;
    this.relaxed = this.getopt || options.relaxed === true;
    this.limits = new Limits(options);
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
      case "record":
        if (node.kind !== "list" && !(labelled && plan.schema.piqi?.allowUnnesting)) throw expected("a list", node);
        return readRecord(this, plan, node);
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

  /** An error in strict mode, and otherwise a warning. Finding a reason can be slow, so it waits until it is wanted. */
  tolerate(code: DataErrorCode, reason: () => string, node: Node): Fault | undefined {
    if (this.options.strict) return new Fault(reason(), node.at, code);
    this.options.warn?.(reason(), node.at);
    return undefined;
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
    let values: readonly unknown[] = emptyList;
    this.limits.enter(node.at);
    try {
      for (const item of node.items) {
        const value = this.read(element.plan, item, element.format, false);
        values = addItem(values, value, element.slot.size, this.limits, item.at);
      }
    } catch (error) {
      throw within(error, "", values.length);
    }
    this.limits.leave();
    if (this.options.onValue === undefined) return values;
    // The hook tells values apart by identity, so it gets no shared one.
    if (values === emptyList) values = [];
    this.options.onValue(values, plan.schema, node);
    return values;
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
    this.limits.enter(node.at, levels);
    if (node.kind === "named" && (option === undefined || option.mode === "flag")) {
      throw invalid(`option ${describe(node)} takes no value`, node.value.at);
    }
    let value: unknown;
    if (option === undefined) value = (owner.schema as EnumSchema).names[choice.value!.number];
    else value = this.#case(owner, option, option.mode === "flag" ? undefined : this.#payload(choice, node), node);
    for (let step = choice.outer; step !== undefined; step = step.outer) {
      if (step.plan.kind === "alias") value = convert(step.plan.schema as AliasSchema, "decode", value, node.at);
      else value = this.#case(step.plan, step.member, value, node);
    }
    this.limits.leave(levels);
    return value;
  }

  #case(variant: Plan, option: Member, payload: unknown, node: Node): object {
    const value = caseOf(option.field, this.limits.keep(option.slot.size, payload, node.at));
    this.options.onValue?.(value, variant.schema, node);
    return value;
  }

  #payload(choice: Choice, node: Node): unknown {
    const { plan, format, slot } = choice.option!;
    if (node.kind === "name") throw invalid(`option ${describe(node)} needs a value`, node.at);
    try {
      return node.kind === "named" ? this.read(plan, node.value, format, true) : this.read(plan, node, format, false);
    } catch (error) {
      within(error, slot.step);
      for (let step = choice.outer; step !== undefined; step = step.outer) {
        if (step.plan.kind !== "alias") within(error, step.member.slot.step);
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
    if (isName) throw invalid(`unknown option ${describe(node)} of ${schema.typeName}${hint}`, node.at);
    throw expected(`an option of ${schema.typeName}`, node, hint);
  }
}
