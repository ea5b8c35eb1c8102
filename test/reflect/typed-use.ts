// Checked by the compiler in descriptors.test.ts, and never run.
import { sValidator } from "@hono/standard-validator";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { Hono } from "hono";
import { loadDescriptorSet } from "piqits/load";
import { standardSchema } from "piqits/runtime";
import * as connect from "piqits/runtime/connect";
import { descriptorSetOf, optionsOf } from "piqits/runtime/descriptors";
import * as twirp from "piqits/runtime/twirp";
import type * as wkt from "piqits/runtime/wkt";
import { validate, validating, type Violation } from "piqits/validate";
import * as account from "../gen/described/speed/account_piqi.js";
import * as acme from "../gen/described/speed/acme/options_piqi.js";
import type { Is } from "../support/same-type.js";

declare const is: Is;
const { Account, Account_Tier, Bank } = account;

is<wkt.MessageOptions>()(optionsOf(Account));
is<wkt.FieldOptions>()(optionsOf(Account, "pinCode"));
is<wkt.FieldOptions>()(optionsOf(Account, "emailAddress"));
is<wkt.OneofOptions>()(optionsOf(Account, "reachedBy"));
is<wkt.EnumOptions>()(optionsOf(Account_Tier));
is<wkt.EnumValueOptions>()(optionsOf(Account_Tier, "TIER_GOLD"));
is<wkt.FieldOptions>()(optionsOf(acme.label));
is<wkt.ServiceOptions>()(optionsOf(Bank));
is<readonly string[] | undefined>()(acme.access.get(optionsOf(Bank, "openAccount"))?.roles);
is<wkt.FileDescriptorSet>()(descriptorSetOf(Account, Bank, acme.label, account));

const schema = standardSchema(Account, { check: validate, ignoreUnknown: true }) satisfies StandardSchemaV1;
declare const output: StandardSchemaV1.InferOutput<typeof schema>;
is<account.Account>()(output);
new Hono().post("/", sValidator("json", schema), (c) => (is<account.Account>()(c.req.valid("json")), c.text("")));
is<Violation[]>()(validate(Account, output));
// @ts-expect-error -- the value is of another type
validate(Account, 1);

const schemas = loadDescriptorSet(new Uint8Array(), { maps: "object" });
const Loaded = schemas.type("bank.Account");
is<Uint8Array<ArrayBuffer>>()(Loaded.gen(Loaded.set_pinCode(Loaded.make(), "1")));
is<wkt.MessageOptions>()(optionsOf(Loaded));
is<wkt.FieldOptions>()(optionsOf(Loaded, "pinCode"));
is<account.Account>()(schemas.type<typeof Account>("bank.Account").make());
const service = schemas.service("bank.Bank");
const client = connect.createClient(service, { baseUrl: "", interceptors: [validating()] });
for await (const message of client.watch!()) await twirp.createClient(service, { baseUrl: "" }).openAccount!(message);
connect.createHandler(service, { openAccount: (input) => input, watch: () => [] }, { interceptors: [validating()] });
