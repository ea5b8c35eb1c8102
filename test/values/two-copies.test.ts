// A program that loads both the ES module and the CommonJS build has two copies of the runtime.
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { Order } from "../gen/speed/contract_piqi.js";
import { hex, thrown } from "../support/modes.js";

const { pb } = createRequire(import.meta.url)("../../dist/cjs/runtime/src/index.js");

test.each([
  [() => Order.gen(Order.make({ owner: { name: "a" }, count: 1.5 }), pb), "invalid_value", "count"],
  [() => Order.parse(hex("0a05 0a01"), pb), "malformed", "owner"],
  [() => Order.parse(hex("2203 0a0161 2203 0a0162 2203 0a0163"), pb), "missing_field", 'marks["a"].name'],
])("a module of one copy keeps its codes and paths in a format of the other: %#", (action, code, path) => {
  expect(thrown(action)).toMatchObject({ code, path });
});
