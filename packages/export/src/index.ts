import type * as graphql from "./graphql/index.js";

export { toPiqi } from "./piqi/file.js";
export { toProto } from "./proto/file.js";
export { toXsd } from "./xsd/index.js";

/** The GraphQL exporter comes apart, since its library takes longer to load than most exports take. */
export function loadGraphql(): Promise<typeof graphql> {
  return import("./graphql/index.js");
}
