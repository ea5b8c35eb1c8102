export { bracketed, paragraphs, quote } from "./code.js";
export { declarationsTemplate } from "./declarations.js";
export { docComment } from "./doc.js";
export type { Scope } from "./scope.js";
export { lower } from "./user-types/lower.js";
