// Jest with jsdom: Node's primitives, since Jest does not read the `browser` field, and no TextDecoder.
import "./built-ins.js";
import { stringTests } from "./again.js";

stringTests();
