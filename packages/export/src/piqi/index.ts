export { toPiqi, type ToPiqiOptions } from "./file.js";
