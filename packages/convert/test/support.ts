import { join } from "node:path";
import { PiqiLoader } from "../../piqi/src/index.js";
import { startConversion } from "../src/index.js";

export const FIXTURES = join(import.meta.dirname, "fixtures");

export const hex = (digits) => Buffer.from(digits.replaceAll(" ", ""), "hex");

/** `step` is the size of the pieces that the input arrives in. */
export function run(conversion, input, step = Infinity) {
  const bytes = Buffer.from(input);
  const parts = [];
  for (let at = 0; at < bytes.length; at += step) parts.push(conversion.push(bytes.subarray(at, at + step)));
  return Buffer.concat([...parts, conversion.end()]);
}

export async function convert(
  input,
  from,
  to,
  { step = Infinity, includes = [FIXTURES], warnings = [], ...options } = {},
) {
  const loader = new PiqiLoader({ includes });
  const onWarning = ({ message }) => warnings.push(message);
  return run(await startConversion({ file: "in", from, to, loader, onWarning, ...options }), input, step);
}

/** The output with each run of white space as one space. */
export const text = async (input, from, to, options = {}) =>
  (await convert(input, from, to, options)).toString().replace(/\s+/g, " ").trim();
