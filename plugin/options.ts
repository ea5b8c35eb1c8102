import { SourceError, VALUE_OPTIONS, type ValueOptions } from "#ir";
import { lowerCamel, suggestion } from "#runtime/core";

/** The options of the generator. docs/options.md explains each. */
export interface Options extends ValueOptions {
  readonly target: readonly ("ts" | "js" | "dts")[];
  readonly importExtension: "js" | "none" | "ts";
  readonly jsImportStyle: "module" | "legacy_commonjs";
  readonly rewriteImports: readonly { readonly pattern: string; readonly target: string }[];
  readonly includeImports: boolean;
  readonly optimize: "speed" | "size";
  readonly descriptors: boolean;
  readonly format: "none" | "prettier";
  readonly runtime: string;
  readonly elidePluginVersion: boolean;
  readonly keepEmptyFiles: boolean;
  readonly tsNocheck: boolean;
}

const DEFAULT_OPTIONS: Options = {
  target: ["ts"],
  importExtension: "js",
  jsImportStyle: "module",
  rewriteImports: [],
  includeImports: false,
  optimize: "speed",
  int64: "bigint",
  fieldNames: "camel",
  maps: "map",
  wellKnown: "messages",
  enumNames: "full",
  descriptors: false,
  format: "none",
  runtime: "piqits/runtime",
  elidePluginVersion: false,
  keepEmptyFiles: true,
  tsNocheck: false,
};

interface OptionSyntax {
  /** The values, as an error message and `--help` list them. */
  readonly takes: string;
  readonly summary: string;
  /** For an option that takes one word of a few. */
  readonly values?: readonly string[];
  /** Gives `undefined` for a value that the option does not take. */
  readonly read: (value: string, options: Options) => Partial<Options> | undefined;
}

function oneOf<Key extends keyof Options>(
  key: Key,
  values: readonly (Options[Key] & string)[],
  summary: string,
): OptionSyntax {
  return {
    takes: `${values.slice(0, -1).join(", ")} or ${values.at(-1)}`,
    summary,
    values,
    read: (value) => ((values as readonly string[]).includes(value) ? { [key]: value } : undefined),
  };
}

function toggle(key: keyof Options, summary: string): OptionSyntax {
  return {
    takes: "true or false",
    summary,
    read: (value) => (/^(true|false|)$/.test(value) ? { [key]: value !== "false" } : undefined),
  };
}

/** By the name that protoc and buf pass. */
export const OPTION_SYNTAX: ReadonlyMap<string, OptionSyntax> = new Map<string, OptionSyntax>(
  Object.entries({
    target: {
      takes: "ts, js or dts, joined by +",
      summary: "the files to write",
      read: (value) =>
        /^(ts|js|dts)(\+(ts|js|dts))*$/.test(value)
          ? { target: [...new Set(value.split("+"))] as Options["target"] }
          : undefined,
    },
    import_extension: oneOf("importExtension", ["js", "none", "ts"], "the ending of relative imports"),
    js_import_style: oneOf("jsImportStyle", ["module", "legacy_commonjs"], "the module system of .js files"),
    rewrite_imports: {
      takes: "PATTERN:TARGET",
      summary: "import matching files from a package",
      read(value, { rewriteImports }) {
        const [, pattern, target] = /^([^:]+):(.+)$/s.exec(value) ?? [];
        return pattern && target ? { rewriteImports: [...rewriteImports, { pattern, target }] } : undefined;
      },
    },
    include_imports: toggle("includeImports", "also generate the files imported"),
    optimize: oneOf("optimize", ["speed", "size"], "a binary codec for each type, or one for all"),
    int64: oneOf("int64", VALUE_OPTIONS.int64, "the type of 64-bit integers"),
    field_names: oneOf("fieldNames", VALUE_OPTIONS.fieldNames, "the spelling of properties and cases"),
    maps: oneOf("maps", VALUE_OPTIONS.maps, "what holds a map"),
    well_known: oneOf(
      "wellKnown",
      VALUE_OPTIONS.wellKnown,
      "Timestamp, wrappers and Struct as Date, values and JSON data",
    ),
    enum_names: oneOf("enumNames", VALUE_OPTIONS.enumNames, "enum values with or without their prefix"),
    descriptors: toggle("descriptors", "embed the descriptors of a .proto, with its custom options"),
    format: oneOf("format", ["none", "prettier"], "the formatter to run on the output"),
    runtime: {
      takes: "an import path",
      summary: "where generated code finds the runtime",
      read: (value) => (value === "" ? undefined : { runtime: value.replace(/(.)\/+$/, "$1") }),
    },
    elide_plugin_version: toggle("elidePluginVersion", "leave the generator's version out of each file"),
    keep_empty_files: toggle("keepEmptyFiles", "write a file for a schema that declares nothing"),
    ts_nocheck: toggle("tsNocheck", "tell TypeScript not to check the files"),
  } satisfies Record<string, OptionSyntax>),
);

/** `spell` gives an option's name as the caller's user writes it, both in `pairs` and in errors. */
export function readOptions(
  pairs: Iterable<readonly [name: string, value: string]>,
  spell = (name: string): string => name,
): Options {
  const syntaxes = new Map([...OPTION_SYNTAX].map(([name, syntax]) => [spell(name), syntax]));
  let options = DEFAULT_OPTIONS;
  for (const [name, value] of pairs) {
    const syntax = syntaxes.get(name);
    if (syntax === undefined) {
      const names = [...syntaxes.keys()];
      throw new SourceError(`unknown option "${name}"${suggestion(name, names)}; the options are ${names.join(", ")}`);
    }
    const change = syntax.read(value, options);
    if (change === undefined) throw new SourceError(`the option ${name} takes ${syntax.takes}, not "${value}"`);
    options = { ...options, ...change };
  }
  return options;
}

/** Options as a program gives them. */
export type GivenOptions = { readonly [Name in keyof Options]?: Options[Name] | undefined };

/** Adds the defaults, and checks what a caller without types may have got wrong. */
export function checkOptions({ target, rewriteImports = [], ...others }: GivenOptions): Options {
  const pairs = [
    ...Object.entries({ ...others, target: target && [target].flat().join("+") }),
    ...rewriteImports.map(({ pattern = "", target = "" }) => ["rewriteImports", `${pattern}:${target}`] as const),
  ];
  return readOptions(
    pairs.flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)] as const])),
    lowerCamel,
  );
}

/** The options that differ from the defaults, as protoc and buf take them. Rewritten imports show in the code itself. */
export function describeOptions(options: Options): string {
  return [...OPTION_SYNTAX.keys()]
    .filter((name) => name !== "rewrite_imports" && name !== "include_imports")
    .flatMap((name) => {
      const key = lowerCamel(name) as keyof Options;
      const [value, usual] = [options, DEFAULT_OPTIONS].map((of) => [of[key]].flat().join("+"));
      return value === usual ? [] : [`${name}=${value}`];
    })
    .join(",");
}

/** Whether an option takes `true` or `false`, and so may stand alone. */
export function isToggle(name: string): boolean {
  return typeof DEFAULT_OPTIONS[lowerCamel(name) as keyof Options] === "boolean";
}
