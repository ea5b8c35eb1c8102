import { GenError, ParseError } from "../../core/errors.js";
import { Fault } from "../text/fault.js";

/** Runs a step of the binary codec, which `Any` and extensions go through, and makes its error a fault of the text. */
export function viaBinary<T>(step: () => T, offset?: number): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof GenError || error instanceof ParseError)) throw error;
    const fault = new Fault(error.reason, offset);
    // No regular expression: this may run at the end of the stack, where compiling one fails.
    fault.path = error.path === "" || error.path.startsWith("[") ? error.path : `.${error.path}`;
    throw fault;
  }
}
