export { validating } from "./interceptor.js";
export { validate, type Violation } from "./validate.js";
