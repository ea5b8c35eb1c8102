import { createFileRegistry, fromBinary } from "@bufbuild/protobuf";
import { pathToString } from "@bufbuild/protobuf/reflect";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { createValidator } from "@bufbuild/protovalidate";
import { ViolationsSchema } from "@bufbuild/protovalidate/gen/buf/validate/validate_pb.js";
import { loadDescriptorSet } from "piqits/load";
import { GenError, standardSchema } from "piqits/runtime";
import * as connect from "piqits/runtime/connect";
import * as grpc from "piqits/runtime/grpc";
import * as twirp from "piqits/runtime/twirp";
import { Empty } from "piqits/runtime/wkt";
import { validate, validating } from "piqits/validate";
import { describe, expect, it, vi } from "vitest";
import { Account } from "../gen/described/speed/account_piqi.js";
import { Note } from "../gen/speed/rpc_piqi.js";
import { bind, ourClient } from "../services/grpc-support.js";
import { failure, mount, untilFailure } from "../services/support.js";
import { thrown } from "../support/modes.js";
import { RULES_SET } from "./rules.js";

const { type, service } = loadDescriptorSet(RULES_SET);
const Signup = type("rules.Signup");
const [GOOD, BAD] = [{ postalCode: "12345" }, { postalCode: "x" }];
const VALID = { emailAddress: "ada@example.com", paidBy: { case: "cardNumber", value: "1234" } };

const registry = createFileRegistry(fromBinary(FileDescriptorSetSchema, RULES_SET));
const theirs = createValidator({ registry });

describe("validate", () => {
  it.each([
    [{}, []],
    [{ emailAddress: "ada" }, [["emailAddress", "email_address"]]],
    [{ homeAddress: BAD }, [["homeAddress.postalCode", "home_address.postal_code"]]],
    [
      { pastAddresses: [GOOD, GOOD, BAD] },
      [
        ["pastAddresses", "past_addresses"],
        ["pastAddresses[2].postalCode", "past_addresses[2].postal_code"],
      ],
    ],
    [{ nickNames: ["ab", "c"] }, [["nickNames[1]", "nick_names[1]"]]],
    [
      { offices: { 'a"': BAD, b: GOOD } },
      [
        ['offices["a\\""].postalCode', 'offices["a\\""].postal_code'],
        ['offices["b"]', 'offices["b"]'],
      ],
    ],
    [{ scores: { "-5": 11 } }, [["scores[-5n]", "scores[-5]"]]],
    [{ paidBy: undefined }, [["paidBy", "paid_by"]]],
    [{ paidBy: { case: "cardNumber", value: "1" } }, [["paidBy.cardNumber", "card_number"]]],
    [{ paidBy: { case: "invoiceTo", value: BAD } }, [["paidBy.invoiceTo.postalCode", "invoice_to.postal_code"]]],
    [{ minAge: 2, maxAge: 1 }, [["", ""]]],
    [
      { bornAt: new Date(4e12), motto: "long" },
      [
        ["bornAt", "born_at"],
        ["motto", "motto"],
      ],
    ],
  ])("agrees with protovalidate on the same bytes: %#", (init, paths) => {
    const value = Signup.make({ ...VALID, ...init });
    const desc = registry.getMessage("rules.Signup");
    const { violations = [] } = theirs.validate(desc, fromBinary(desc, Signup.gen(value)));
    expect(violations.map(({ field }) => pathToString(field))).toEqual(paths.map(([, path]) => path));
    expect(validate(Signup, value)).toEqual(
      violations.map(({ ruleId, message }, i) => ({ path: paths[i][0], rule: ruleId, message })),
    );
  });

  it("gives the path that a GenError has for the same place", () => {
    const { path } = thrown(() => Signup.gen(Signup.make({ scores: { "-5": -1 } })));
    expect(validate(Signup, Signup.make({ ...VALID, scores: { "-5": 11 } }))[0].path).toBe(path);
  });

  it("follows the options for values", () => {
    const options = { fieldNames: "snake", maps: "object", wellKnown: "native", int64: "string" };
    const Plain = loadDescriptorSet(RULES_SET, options).type("rules.Signup");
    const value = Plain.make({ email_address: "a@b.c", scores: { 5: 11 }, born_at: new Date(4e12) });
    expect(
      validate(Plain, value)
        .map(({ path }) => path)
        .sort(),
    ).toEqual(["born_at", "paid_by", 'scores["5"]']);
  });

  it.each(["Unsound", "Mistyped", "HoldsUnsound"])(
    "throws for a rule of %s that cannot be compiled, each time",
    (name) => {
      const module = type(`rules.${name}`);
      for (const init of [{ unsound: {} }, { text: "a", unsound: {} }]) {
        expect(() => validate(module, module.make(init))).toThrow(`the rules of rules.${name} cannot be applied`);
      }
    },
  );

  it("finds nothing where a schema has no rules, but refuses a module that has no descriptor", () => {
    expect([validate(Account, Account.make()), validate(Empty, Empty.make())]).toEqual([[], []]);
    expect(() => validate(Note, Note.make())).toThrow("descriptors=true");
    expect(() => validate(Signup, { emailAddress: 1 })).toThrow(GenError);
  });

  it("is a check for a Standard Schema, with the input's keys", () => {
    const schema = standardSchema(Signup, { check: validate })["~standard"];
    const input = {
      mail: "ada",
      past_addresses: [{ postalCode: "x" }],
      scores: { "-5": 11 },
      minAge: 1,
      invoice_to: {},
    };
    expect(schema.validate(input).issues.map(({ path }) => path)).toEqual([
      ["mail"],
      ["past_addresses", 0, "postalCode"],
      ["scores", "-5"],
      ["invoice_to", "postalCode"],
      [],
    ]);
    expect(schema.validate({ mail: "a@b.c", cardNumber: "1234" }).value.emailAddress).toBe("a@b.c");
  });
});

describe("validating", () => {
  const Desk = service("rules.Desk");
  const overHttp = (protocol, fixed) => async (methods, options) =>
    protocol.createClient(Desk, { baseUrl: await mount(protocol.createHandler(Desk, methods, options)), ...fixed });
  const STREAMING = [
    ["Connect", overHttp(connect)],
    ["gRPC-Web", overHttp(connect, { protocol: "grpc-web" })],
    [
      "gRPC",
      async (methods, options) => ourClient(await bind(...grpc.createHandler(Desk, methods, options)), {}, Desk),
    ],
  ];
  const interceptors = [validating()];
  const violationsOf = ({ details: [{ typeUrl, value }] }) => {
    expect(typeUrl).toBe("type.googleapis.com/buf.validate.Violations");
    return fromBinary(ViolationsSchema, value).violations.map(({ field, ruleId }) => [
      field.elements.map((each) => each.fieldName).join("."),
      ruleId,
    ]);
  };

  it.each(STREAMING)("refuses an input with its violations as details: %s", async (_, start) => {
    const join = vi.fn(() => GOOD);
    const client = await start({ join }, { interceptors });
    const error = await failure(client.join({ ...VALID, homeAddress: BAD }));
    expect([error.code, violationsOf(error)]).toEqual([
      "invalid_argument",
      [["home_address.postal_code", "string.pattern"]],
    ]);
    expect(error.message).toMatch(/^homeAddress\.postalCode: .* \[string\.pattern\]$/);
    expect([join.mock.calls.length, await client.join(VALID)]).toEqual([0, GOOD]);

    const many = await failure(client.join({ ...VALID, nickNames: Array(900).fill("") }));
    expect([many.code, many.message.endsWith("and 895 more"), violationsOf(many).length > 10]).toEqual([
      "invalid_argument",
      true,
      true,
    ]);
  });

  it.each(STREAMING)("checks each message of a stream: %s", async (_, start) => {
    const client = await start({ move: (addresses) => addresses }, { interceptors });
    const [seen, error] = await untilFailure(client.move([GOOD, BAD, GOOD]));
    expect([seen, error.code, violationsOf(error)]).toEqual([
      [GOOD],
      "invalid_argument",
      [["postal_code", "string.pattern"]],
    ]);
  });

  it("tells the owner of a rule that cannot be compiled, and lets nothing through", async () => {
    const [check, onError] = [vi.fn(), vi.fn()];
    const client = await overHttp(twirp)({ check }, { interceptors, onError });
    expect((await failure(client.check({}))).code).toBe("internal");
    expect([check.mock.calls.length, onError.mock.calls[0][0].message]).toEqual([
      0,
      expect.stringContaining("unsound"),
    ]);
  });

  it("on a client, sends nothing", async () => {
    const fetch = vi.fn();
    const error = await failure(connect.createClient(Desk, { baseUrl: "", fetch, interceptors }).join({}));
    expect([error.code, fetch.mock.calls]).toEqual(["invalid_argument", []]);
  });
});
