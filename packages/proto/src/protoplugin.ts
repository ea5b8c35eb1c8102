// The one file that imports `@bufbuild/protoplugin`. The build bundles it, without the TypeScript compiler that the
// package loads for its own `transpile`: that would take most of a second at each start, and ours replaces it.
export {
  createEcmaScriptPlugin,
  getComments,
  getDeclarationString,
  getPackageComments,
  type EcmaScriptPluginOptions,
} from "@bufbuild/protoplugin";
