// The protoc plugin, on `@bufbuild/protoplugin`. That reads the options that ECMAScript plugins share, checks the
// editions, and decides which files are transpiled and which are sent.
import { create } from "@bufbuild/protobuf";
import { CodeGeneratorRequestSchema } from "@bufbuild/protobuf/wkt";
import type { CodeGeneratorRequest, CodeGeneratorResponse } from "@bufbuild/protobuf/wkt";
import { VERSION, type SourceError } from "#ir";
import { createEcmaScriptPlugin, modulesWithSource, readRequest, type EcmaScriptPluginOptions } from "#proto";
import { formatFile, typeScriptFiles } from "./generate.js";
import type { TypeScriptFile } from "./generated-file.js";
import { checkOptions, isToggle, readOptions, type Options } from "./options.js";
import { transpile } from "./transpile.js";

/** Our defaults, where those of protoplugin differ. A later item overrides an earlier one. */
const DEFAULTS = ["target=ts", "import_extension=js", "keep_empty_files=true"];

/** Shared options that only make sense for Protobuf-ES's own code. */
const NOT_OURS = /^(bootstrap_wkt|map_imports)\b/;

function readItems(items: readonly string[]): Options {
  return readOptions(items.map((item) => /^([^=]*)=?(.*)$/s.exec(item)!.slice(1) as [string, string]));
}

function optionsOf({ own, targets, ...shared }: EcmaScriptPluginOptions & { own: Options }): Options {
  const { importExtension, jsImportStyle, rewriteImports, elidePluginVersion, keepEmptyFiles, tsNocheck } = shared;
  const given = { importExtension, jsImportStyle, rewriteImports, elidePluginVersion, keepEmptyFiles, tsNocheck };
  return checkOptions({ ...own, ...given, target: targets });
}

async function generate(
  request: CodeGeneratorRequest,
  bytes: Uint8Array,
  items: readonly string[],
): Promise<CodeGeneratorResponse> {
  readItems(items.filter((item) => NOT_OURS.test(item)));
  let options: Options;
  let sources: TypeScriptFile[];
  const plugin = createEcmaScriptPlugin({
    name: "protoc-gen-piqits",
    version: VERSION,
    parseOptions: (others) => ({ own: readOptions(others.map(({ key, value }) => [key, value])) }),
    generateTs(schema) {
      options = optionsOf(schema.options);
      const modules = modulesWithSource(bytes, "CodeGeneratorRequest", schema.allFiles);
      const requested = request.fileToGenerate.map((name) => modules.get(name)!);
      sources = typeScriptFiles(requested, options);
      // `print` ends the line itself.
      for (const { path, content } of sources) schema.generateFile(path).print(content.slice(0, -1));
    },
    transpile: () =>
      sources.flatMap((source) => transpile(source, options)).map(({ path, content }) => ({ name: path, content })),
  });
  const response = plugin.run({ ...request, parameter: [...DEFAULTS, ...items].join(",") });
  for (const file of response.file) {
    file.content = (await formatFile({ path: file.name, content: file.content }, options!)).content;
  }
  return response;
}

/** Answers protoc or buf, given the bytes of its request. A fault in an option or a schema is a part of the answer. */
export async function respond(
  bytes: Uint8Array,
  onWarning?: (warning: SourceError) => void,
): Promise<CodeGeneratorResponse> {
  const request = readRequest(bytes, onWarning);
  const items = request.parameter
    .split(",")
    // protoplugin takes no toggle without a value.
    .map((item) => item.trim().replace(/^\w+$/, (name) => (isToggle(name) ? `${name}=true` : name)))
    .filter(Boolean);
  try {
    return await generate(request, bytes, items);
  } catch (error) {
    return refusal(error as Error, items);
  }
}

function refusal(error: Error, items: readonly string[]): CodeGeneratorResponse {
  try {
    // protoplugin only names a wrong option. Our table also says what is right.
    if (error.name === "PluginOptionError") readItems(items);
  } catch (explained) {
    error = explained as Error;
  }
  // With no features in the answer, protoc would add complaints of its own.
  const empty = createEcmaScriptPlugin({ name: "", version: "", generateTs() {}, transpile: () => [] });
  return Object.assign(empty.run(create(CodeGeneratorRequestSchema)), { error: error.message });
}
