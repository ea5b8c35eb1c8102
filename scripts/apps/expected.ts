// What every app must arrive at. The bytes are protoc's, and the JSON is written from the ProtoJSON specification.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { protocPath } from "#proto";

function protocEncode(type: string, text: string): Buffer {
  const include = join(import.meta.dirname, "shared/proto");
  return execFileSync(protocPath(), [`-I${include}`, `--encode=${type}`, "shop/order.proto"], { input: text });
}

export const ORDER = protocEncode(
  "shop.Order",
  `id: 9007199254740993
   customer: "Zoë 山田 🍵"
   prices { key: "thé" value { currency: "€" cents: -450 } }
   placed_at { seconds: 1700000000 nanos: 250000000 }
   status: STATUS_PAID
   details { fields { key: "gift" value { bool_value: true } } }`,
);

/** Longer than the strings that the runtime decodes by itself even where there is a `TextDecoder`. */
const THANKS = "Merci, Zoë! ありがとう 🍵 ".repeat(20);

export const RECEIPT = protocEncode("shop.Receipt", `text: "${THANKS}" total { cents: 9223372036854775807 }`);

/** What shared/report.ts returns. */
export const REPORT = {
  encoded: [...ORDER],
  decoded: {
    id: "9007199254740993",
    customer: "Zoë 山田 🍵",
    prices: { thé: { currency: "€", cents: "-450" } },
    placedAt: "2023-11-14T22:13:20.250Z",
    status: "STATUS_PAID",
    details: { gift: true },
  },
  receipt: { text: THANKS, cents: "9223372036854775807" },
  refusal: "invalid_argument",
};

export function assertReport(json: string): void {
  assert.ok(json.startsWith("{"), `expected a report, found: ${json}`);
  assert.deepEqual(JSON.parse(json), REPORT);
}
