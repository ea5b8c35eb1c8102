import { cpSync } from "node:fs";
import { createFileRegistry, fromBinary, getOption } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { createRegistry } from "piqits/runtime";
import { descriptorSetOf, optionsOf } from "piqits/runtime/descriptors";
import * as wkt from "piqits/runtime/wkt";
import { describe, expect, it } from "vitest";
import { Note, Notes } from "../gen/speed/rpc_piqi.js";
import { Report } from "../gen/speed/station_piqi.js";
import { SUCCESS, project } from "../generator/project.js";
import { hex } from "../services/support.js";
import { ROOT } from "../support/protoc.js";
import { typecheck } from "../support/typecheck.js";
import { WELL_KNOWN_FILES } from "../../packages/descriptor/src/index.js";
import { DESCRIBED, descriptorSet } from "./support.js";

const bytesOf = (...items) => wkt.FileDescriptorSet.gen(descriptorSetOf(...items));
const EXPECTED = descriptorSet(DESCRIBED, ["account.proto"]);

const modes = await Promise.all(
  ["speed", "size"].map(async (mode) => {
    const load = (name) => import(/* @vite-ignore */ `../gen/described/${mode}/${name}_piqi.ts`);
    return [mode, await load("account"), await load("acme/options"), await load("acme/money")];
  }),
);

describe.each(modes)("optimize=%s", (_, account, acme, money) => {
  const { Account, Account_Tier, Bank, Closed } = account;

  it("reads the custom options of every kind of declaration", () => {
    expect([acme.table.get(optionsOf(Account)), acme.table.get(optionsOf(Closed))]).toEqual(["accounts", "closed"]);
    expect(
      ["pinCode", "pin_code", "emailAddress", "balance"].map((name) => acme.secret.get(optionsOf(Account, name))),
    ).toEqual([true, true, true, false]);
    expect(acme.weight.get(optionsOf(Account, "reachedBy"))).toBe(7);
    expect([acme.ordered.get(optionsOf(Account_Tier)), acme.label.get(optionsOf(Account_Tier, "TIER_GOLD"))]).toEqual([
      true,
      "Gold ★",
    ]);
    expect(acme.owner.get(optionsOf(Bank))).toBe("payments");
    for (const name of ["openAccount", "OpenAccount"])
      expect(acme.access.get(optionsOf(Bank, name)).roles).toEqual(["clerk", "admin"]);
    expect([optionsOf(acme.label).deprecated, optionsOf(Bank, "watch")]).toEqual([true, wkt.MethodOptions.make()]);
  });

  it("gives the bytes of protoc --include_imports, for any item of a file", () => {
    for (const item of [Account, Account_Tier, Closed, Bank, account]) expect(hex(bytesOf(item))).toBe(hex(EXPECTED));
    expect(hex(bytesOf(money.Money, Bank, acme.table))).toBe(
      hex(descriptorSet(DESCRIBED, ["acme/money.proto", "account.proto"])),
    );
  });

  it("gives them to Protobuf-ES", () => {
    const registry = createFileRegistry(fromBinary(FileDescriptorSetSchema, bytesOf(Bank)));
    expect(getOption(registry.getMessage("bank.Account"), registry.getExtension("acme.table"))).toBe("accounts");
  });

  it("suggests the member that was meant", () => {
    expect(() => optionsOf(Account, "pincod")).toThrow('bank.Account has no member "pincod" (did you mean "pinCode"?)');
    for (const name of ["constructor", "__proto__"]) expect(() => optionsOf(Bank, name)).toThrow("has no member");
  });

  it("leaves a file's namespace fit for a registry", () => {
    expect(createRegistry(account).findType("acme.Money")).toBe(money.Money.schema);
  });
});

it("has the descriptors of the well-known types", () => {
  const set = descriptorSetOf(wkt);
  const expected = wkt.FileDescriptorSet.parse(descriptorSet(`${ROOT}/node_modules/protoc/include`, WELL_KNOWN_FILES));
  const byName = ({ file }) => new Map(file.map((each) => [each.name, each]));
  expect(byName(set)).toEqual(byName(expected));
  expect(optionsOf(wkt.FieldOptions, "weak").deprecated).toBe(true);
});

it("names the option for what has no descriptor", () => {
  for (const item of [Note, Notes, Report]) {
    for (const ask of [optionsOf, descriptorSetOf])
      expect(() => ask(item)).toThrow(
        `${item.typeName} has no descriptor: generate it from a .proto with the option descriptors=true`,
      );
  }
  for (const item of [undefined, {}, "bank.Account"])
    expect(() => descriptorSetOf(item)).toThrow("expected a module or a service");
});

describe("a file whose imports are generated apart, or not at all", () => {
  const PRINT = `import { descriptorSetOf } from "piqits/runtime/descriptors";
    import { FileDescriptorSet } from "piqits/runtime/wkt";
    import { Bank } from "./out/account_piqi.js";
    process.stdout.write(FileDescriptorSet.gen(descriptorSetOf(Bank)));`;
  function start() {
    const user = project({
      "print.js": PRINT,
      "buf.gen.yaml":
        "version: v2\nplugins:\n- {local: protoc-gen-piqits, out: out, opt: [descriptors=true, target=js]}\n",
    });
    cpSync(DESCRIBED, user.path("proto"), { recursive: true });
    return user;
  }

  it("embeds them, without what is only for the source", () => {
    const user = start();
    expect(
      user.protoc("-Iproto", "--piqits_out=target=js:.", "acme/money.proto", "--piqits_opt=descriptors=false"),
    ).toMatchObject(SUCCESS);
    user.write({ "out/acme/money_piqi.js": user.read("acme/money_piqi.js") });
    expect(user.protoc("-Iproto", "--piqits_out=descriptors=true,target=js:out", "account.proto")).toMatchObject(
      SUCCESS,
    );
    expect(hex(user.node("print.js").bytes)).toBe(hex(EXPECTED));
  });

  it("works with buf, which generates a folder at a time", () => {
    const user = start();
    expect(user.buf("generate", "proto")).toMatchObject(SUCCESS);
    const { bytes } = user.node("print.js");
    expect(bytes.includes("only for the source")).toBe(false);
    const names = (set) => wkt.FileDescriptorSet.parse(set).file.map(({ name }) => name);
    expect(names(bytes)).toEqual(names(EXPECTED));
  });
});

it("passes the strict type check, with the options' types inferred", () => {
  expect(typecheck([`${ROOT}/test/reflect/typed-use.ts`])).toBe("");
});
