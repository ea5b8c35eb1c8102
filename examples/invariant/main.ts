import { equals, json } from "piqits/runtime";
import { Account } from "./account.js";

function attempt(action: () => Account): void {
  try {
    console.log(`balance: ${action().balance}`);
  } catch (error) {
    console.log(String(error));
  }
}

const account = Account.make({ owner: "Ada" });
attempt(() => Account.add(account, -5000n));
attempt(() => Account.add(account, -5001n));
attempt(() => Account.parse('{"owner":"Eve","balance":"-1"}', json));

// @ts-expect-error The field is hidden from the program.
void account.overdraft;

// It is still stored, and the wrapper is still a Codec, so generic code takes it.
console.log(Account.gen(account, json));
console.log(equals(Account, account, Account.parse(Account.gen(account))));
