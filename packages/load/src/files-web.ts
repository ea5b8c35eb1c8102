// Browser bundles get this in place of files.ts, through the `browser` field of package.json.
import type { load as loadFiles } from "./files.js";

export const load: typeof loadFiles = () =>
  Promise.reject(new Error("load() reads files and runs protoc, so it needs Node; use loadDescriptorSet() here"));
