// Validates with validate.proto as its makers publish it, where the tests have only its descriptor.
import assert from "node:assert/strict";
import { join } from "node:path";
import { generate } from "piqits";
import { load } from "piqits/load";
import { validate } from "piqits/validate";
import { importGenerated } from "./generated.js";
import { ROOT, SHARED } from "./piqi/cases.js";

const includes = [join(ROOT, "test/fixtures/rules"), join(SHARED, "protovalidate")];
const files = [join(includes[0]!, "signup.proto")];

const modules = {
  generated: (await importGenerated(await generate(files, { includes, descriptors: true })))["signup_piqi.ts"].Signup,
  loaded: (await load(files, { includes })).type("rules.Signup"),
};
for (const [kind, Signup] of Object.entries(modules)) {
  const value = Signup.make({ emailAddress: "ada", pastAddresses: [{}], scores: { 5: 11 }, minAge: 1 });
  assert.deepEqual(
    validate(Signup, value)
      .map(({ path, rule }) => `${path} ${rule}`)
      .sort(),
    [
      " signup.ages",
      "emailAddress string.email",
      "paidBy required",
      "pastAddresses[0].postalCode string.pattern",
      "scores[5n] uint32.lte",
    ],
  );
  console.log(`a ${kind} module breaks the rules that it should`);
}
