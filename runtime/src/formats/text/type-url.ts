import type { Schema } from "../../core/model.js";
import type { Registry } from "../../modules/registry.js";

/** How many slashes the name of a Piqi type may have. The bound keeps a long URL from costing its square. */
const MAX_NAME_PARTS = 32;

/** The type that an `Any`'s URL ends in. A Piqi type's name has slashes of its own, so the longest known ending wins. */
export function findTypeByUrl(url: string, registry: Registry | undefined): Schema | undefined {
  const parts = url.split("/").slice(1).slice(-MAX_NAME_PARTS);
  for (; parts.length > 0; parts.shift()) {
    const schema = registry?.findType(parts.join("/"));
    if (schema !== undefined) return schema;
  }
  return undefined;
}
