import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { json, standardSchema } from "piqits/runtime";
import { alias, list, map, record, required } from "piqits/runtime/schema";
import { expect, it } from "vitest";
import { Account } from "../gen/described/speed/account_piqi.js";
import { Note } from "../gen/speed/rpc_piqi.js";
import * as derived from "../gen/speed/shop.types_piqi.js";
import { DivideInput, Refusal } from "../gen/speed/rpc-calculator_piqi.js";
import { Known } from "../gen/speed/json_piqi.js";

const check = (module, input, options = undefined) => standardSchema(module, options)["~standard"].validate(input);

it("lets Hono's validator accept a right body and refuse a wrong one", async () => {
  const app = new Hono().post("/", sValidator("json", standardSchema(Note)), (c) =>
    c.text(String(c.req.valid("json").number + 1n)),
  );
  const post = (body) => app.request("/", { method: "POST", headers: { "content-type": "application/json" }, body });
  expect(await (await post('{"number":"9007199254740993"}')).text()).toBe("9007199254740994");
  const refusal = await post('{"replies":[{},{"plain_text":5}]}');
  expect([refusal.status, (await refusal.json()).error]).toEqual([
    400,
    [{ message: "expected a string, found 5", path: ["replies", 1, "plain_text"] }],
  ]);
});

const Inner = record("t.Inner", { needed_one: required(1, "bool") });
const Keyed = record("t.Keyed", { byName: map(1, "string", Inner), byFlag: map(2, "bool", "int32") });
const Rows = list("t.Rows", alias("t.Row", Inner));
const LONG = "k".repeat(60);

it.each([
  [Note, 5, []],
  [Note, undefined, []],
  [Note, { replies: [{ nope: 1 }] }, ["replies", 0]],
  [Note, { replies: {} }, ["replies"]],
  [Note, { replies: [{ plain_text: NaN }] }, ["replies", 0, "plain_text"]],
  [Account, { balance: { amount: "x" } }, ["balance", "amount"]],
  [Account, { email_address: 1 }, ["email_address"]],
  [Account, { openedAt: "yesterday" }, ["openedAt"]],
  [Account, { limits: { a: 1, 'b"].c[0': "x" } }, ["limits", 'b"].c[0']],
  [Keyed, { byName: { a: {} } }, ["byName", "a", "neededOne"]],
  [Keyed, { byName: { [LONG]: { needed_one: 1 } } }, ["byName", LONG, "needed_one"]],
  [Keyed, { byFlag: { false: "x" } }, ["byFlag", "false"]],
  [Rows, [{ neededOne: true }, { neededOne: 0 }], [1, "neededOne"]],
  [DivideInput, { divisor: 1 }, ["dividend"]],
  [Refusal, { remainder: "x" }, ["remainder"]],
])("gives an issue the keys of the input: %#", (module, input, path) => {
  expect(check(module, input)).toEqual({ issues: [{ message: expect.any(String), path }] });
});

it("gives the value for a module of any schema language", () => {
  const modules = [Known, Rows, DivideInput, Refusal, ...Object.values(derived)];
  for (const module of modules) {
    const value = module.default();
    expect(check(module, JSON.parse(module.gen(value, json))), module.typeName).toEqual({ value });
  }
});

it("takes the options of JSON, and runs a check only on a value", () => {
  expect(check(Note, { nope: 1 }, { ignoreUnknown: true }).value).toEqual(Note.make());
  const positive = (module, { number }) => (number > 0n ? [] : [{ path: "number", message: module.typeName }]);
  expect(check(Note, {}, { check: positive }).issues).toEqual([{ message: "rpc.v1.Note", path: ["number"] }]);
  expect(check(Note, { number: 1 }, { check: positive }).value.number).toBe(1n);
  expect(check(Note, [], { check: positive }).issues).toHaveLength(1);
});
