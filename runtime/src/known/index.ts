// What the generator and the command use of this folder. It is no public entry point.
export { PORTABLE, hashCode, portableSchema, schemasOf, type Vocabulary } from "./piqi.js";
