import { OPTION_SYNTAX, checkOptions, isToggle } from "#plugin";
import { lowerCamel } from "#runtime/core";

/** The part of JSON Schema that the configuration needs. */
export interface Shape {
  readonly type?: "string" | "boolean" | "array" | "object";
  readonly description?: string;
  readonly default?: unknown;
  readonly enum?: readonly string[];
  readonly pattern?: string;
  readonly minLength?: number;
  readonly items?: Shape;
  readonly minItems?: number;
  readonly properties?: Readonly<Record<string, Shape>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: false;
  readonly anyOf?: readonly Shape[];
}

/** A key of the configuration. */
export interface Key {
  readonly shape: Shape;
  /** The values, as an error message lists them. */
  readonly takes: string;
}

const TEXT: Shape = { type: "string", minLength: 1 };
const TARGETS = ["ts", "js", "dts"];
const TARGET = `(${TARGETS.join("|")})`;

/** The options that are more than a word here. */
const LISTS: Readonly<Record<string, Key>> = {
  target: {
    takes: 'a list of "ts", "js" and "dts"',
    shape: {
      anyOf: [
        { type: "array", items: { enum: TARGETS }, minItems: 1 },
        { type: "string", pattern: `^${TARGET}(\\+${TARGET})*$` },
      ],
    },
  },
  rewrite_imports: {
    takes: 'a list of { "pattern": "./common/**/*_piqi.js", "target": "@acme/schemas" }',
    shape: {
      type: "array",
      items: {
        type: "object",
        properties: { pattern: { type: "string", pattern: "^[^:]+$" }, target: TEXT },
        required: ["pattern", "target"],
        additionalProperties: false,
      },
    },
  },
};

function optionKeys(): [string, Key][] {
  const defaults = new Map<string, unknown>(Object.entries(checkOptions({})));
  return Array.from(OPTION_SYNTAX, ([name, { takes, summary, values }]) => {
    const plain: Shape = values ? { enum: values } : isToggle(name) ? { type: "boolean" } : TEXT;
    const key = LISTS[name] ?? { shape: plain, takes: values ? takes.replace(/\b(?!or\b)\w+/g, '"$&"') : takes };
    const shape = {
      description: `Generator option: ${summary}.`,
      ...key.shape,
      default: defaults.get(lowerCamel(name)),
    };
    return [lowerCamel(name), { ...key, shape }];
  });
}

export const KEYS: ReadonlyMap<string, Key> = new Map<string, Key>([
  ["$schema", { takes: "a path or a URL", shape: { description: "Where editors find this schema.", type: "string" } }],
  [
    "inputs",
    {
      takes: 'a list of files, folders and globs, such as ["proto"]',
      shape: {
        description: "The schemas: files, folders and globs, from this file's folder. A leading ! leaves some out.",
        type: "array",
        items: TEXT,
        minItems: 1,
      },
    },
  ],
  [
    "includes",
    {
      takes: 'a list of folders, such as ["proto"]',
      shape: {
        description: "The import roots, where output paths start from. Default: the folders among the inputs.",
        type: "array",
        items: TEXT,
      },
    },
  ],
  [
    "out",
    { takes: 'a folder, such as "src/gen"', shape: { description: "The output folder.", ...TEXT, default: "." } },
  ],
  ...optionKeys(),
]);

/** The build writes it to dist/config.schema.json. */
export const CONFIG_SCHEMA = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "piqits.config.json",
  type: "object",
  properties: Object.fromEntries(Array.from(KEYS, ([name, { shape }]) => [name, shape])),
  additionalProperties: false,
};

/** Whether a JSON value has a shape. A whole validator would take longer to load than most runs take. */
export function fits(value: unknown, shape: Shape): boolean {
  if (shape.anyOf) return shape.anyOf.some((choice) => fits(value, choice));
  if (shape.enum) return shape.enum.includes(value as string);
  if (Array.isArray(value)) {
    const { items, minItems = 0 } = shape;
    return items !== undefined && value.length >= minItems && value.every((item) => fits(item, items));
  }
  if (value === null || typeof value !== shape.type) return false;
  if (typeof value === "string")
    return value.length >= (shape.minLength ?? 0) && RegExp(shape.pattern ?? "").test(value);
  if (typeof value !== "object") return true;
  const { properties = {}, required = [] } = shape;
  return (
    required.every((key) => key in value) &&
    Object.entries(value).every(([key, member]) => Object.hasOwn(properties, key) && fits(member, properties[key]!))
  );
}
