import { createRouter, createHandler } from "piqits/runtime/twirp";
import { expect, it } from "vitest";
import { goName } from "../../runtime/src/rpc/twirp/protocol.js";
import { HatShop, Promise as Names } from "../gen/speed/rpc_names_piqi.js";

async function ask(handler, path) {
  const init = { method: "POST", headers: { "content-type": "application/json" }, body: "{}" };
  const { text, code } = await (await handler(new Request(`http://localhost/twirp/${path}`, init))).json();
  return text ?? code;
}

it.each([
  ["make_hat", "MakeHat"],
  ["_my_field_name_2", "XMyFieldName_2"],
  ["getURL", "GetURL"],
  ["Get_Item", "Get_Item"],
  ["v1beta__x", "V1Beta_X"],
])("Go spells %s as %s", (name, spelling) => {
  expect(goName(name)).toBe(spelling);
});

it("serves both spellings of a service and a method, under the schema's name", async () => {
  const handler = createHandler(HatShop, { makeHat: (_, { method }) => ({ text: method }) });
  for (const serve of [handler, createRouter([handler])]) {
    for (const path of ["hat_shop/make_hat", "HatShop/MakeHat", "hat_shop/MakeHat", "HatShop/make_hat"]) {
      expect(await ask(serve, path)).toBe("make_hat");
    }
    expect([await ask(serve, "HatShop/makeHat"), await ask(serve, "hatShop/MakeHat")]).toEqual([
      "bad_route",
      "bad_route",
    ]);
  }
});

it("gives a name to the method that has it in the schema", async () => {
  const methods = Object.keys(Names.methods).map((key) => [key, (_, { method }) => ({ text: method })]);
  const handler = createHandler(Names, Object.fromEntries(methods));
  expect([await ask(handler, "Promise/GetItem"), await ask(handler, "Promise/get_item")]).toEqual([
    "GetItem",
    "get_item",
  ]);
});
