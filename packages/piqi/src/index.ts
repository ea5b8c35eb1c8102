export { portableSchema } from "../../../runtime/src/known/piqi.js";
export type { ExpandOptions } from "./embed.js";
export { PiqiLoader, type LoaderOptions } from "./loader.js";
