import { ParseError, type Codec } from "piqits/runtime";
import { Account as Stored } from "./gen/account_piqi.js";

declare const checked: unique symbol;

/** The type leaves out `overdraft`, and its brand keeps code outside this file from writing an account by hand. */
export type Account = Pick<Stored, "owner" | "balance"> & { readonly [checked]: true };

const OVERDRAFT = 5000n;

const stored = (account: Account): Stored => account as unknown as Stored;

function check(account: Stored, Refusal: new (reason: string) => Error = RangeError): Account {
  if (account.balance < -account.overdraft) throw new Refusal(`${account.owner} would be over the overdraft`);
  return account as unknown as Account;
}

// No member of a module uses `this`, so each can be taken, replaced or left out on its own.
const { typeName, schema, gen } = Stored as unknown as Codec<Account>;

// Data from outside must meet the invariant too, whatever its format.
const parse: Codec<Account>["parse"] = (...args: unknown[]) =>
  check(Reflect.apply(Stored.parse, undefined, args), ParseError);

export const Account = {
  typeName,
  schema,
  gen,
  parse,
  default: (): Account => check(Stored.default()),
  make: (init: { readonly owner: string }): Account => check(Stored.make({ owner: init.owner, overdraft: OVERDRAFT })),
  add: (account: Account, cents: bigint): Account =>
    check(Stored.set_balance(stored(account), account.balance + cents)),
} as const;
