export { portableSchema } from "../../../runtime/src/piqi-rpc/self.js";
export type { ExpandOptions } from "./embed.js";
export { PiqiLoader, type LoaderOptions } from "./loader.js";
